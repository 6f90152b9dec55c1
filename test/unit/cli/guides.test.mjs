import fs from 'node:fs';
import { describe, it } from 'node:test';
import { CLUSTER_GUIDE, followGuide, GUIDES } from '../../support/guides.mjs';

describe('the commands of a guide print what it shows', () => {
  for (const name of fs.readdirSync(GUIDES)) if (name !== CLUSTER_GUIDE) it(name, () => followGuide(name));
});
