import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { CLI } from '../support/cli.mjs';
import { installOnce } from '../support/downloads.mjs';
import { userCache } from '../support/paths.mjs';
import { requirePackages } from '../support/system-packages.mjs';
import { median, report, timed } from './measure.mjs';

const VERSION = '1.28.2';
const ROUNDS = 3;
const POM = `<project><modelVersion>4.0.0</modelVersion><groupId>bench</groupId><artifactId>peer</artifactId><version>1</version>
  <dependencies><dependency>
    <groupId>org.verapdf.apps</groupId><artifactId>greenfield-apps</artifactId><version>${VERSION}</version>
  </dependency></dependencies></project>`;

/** Checks the folder against PDF/UA-1, with one start of each program. The two take turns, so that they meet the same load. */
export async function benchCheck({ folder, files, work }) {
  const jars = await installVeraPdf();
  // veraPDF writes its settings into the user's home folder.
  const java = [`-Duser.home=${work}`, '-cp', path.join(jars, '*'), 'org.verapdf.apps.GreenfieldCliWrapper'];
  const ours = [];
  const theirs = [];
  for (let round = 0; round < ROUNDS; round++) {
    const own = timed(process.execPath, [CLI, 'check', folder, '--profile', 'accessibility', '--json']);
    ours.push(secondsOf(own, JSON.parse(own.stdout).length, files));
    const peer = timed('java', [...java, '--flavour', 'ua1', '--format', 'json', '--recurse', folder]);
    theirs.push(secondsOf(peer, JSON.parse(peer.stdout).report.batchSummary.totalJobs, files));
  }
  report('check --profile accessibility', median(ours), 's', { [`veraPDF ${VERSION}`]: median(theirs) });
}

/** Both programs end with 1 for a file that breaks a rule, so only the count of files shows that a run was whole. */
function secondsOf({ seconds, stderr }, checked, files) {
  if (checked !== files.length) throw new Error(`${checked} of ${files.length} files were checked\n${stderr}`);
  return seconds;
}

/** Gives the folder of its jars. */
async function installVeraPdf() {
  await requirePackages({ 'default-jre-headless': 'java', maven: 'mvn' });
  const home = path.join(userCache, `verapdf-${VERSION}`);
  installOnce(home, (staging) => {
    fs.writeFileSync(path.join(staging, 'pom.xml'), POM);
    execFileSync('mvn', ['-q', '-B', 'dependency:copy-dependencies', `-DoutputDirectory=${staging}`], { cwd: staging });
  });
  return home;
}
