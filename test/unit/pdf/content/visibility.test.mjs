import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { findingsOf } from '../../../../src/inspect/findings';
import { show, stream } from '../../../support/pdf.mjs';
import { pageOf, textOf } from '../../../support/read.mjs';

const TEXT = show(100, 700, 'ab cd', 10, 'Mono');
const form = (content, box = '0 0 612 792') => stream(`/Subtype /Form /BBox [${box}] /Resources @resources`, content);
const annotated = (entries, content = TEXT) => ({
  content,
  entries: `/Annots [<< /Rect [116 695 136 712] ${entries} >>]`,
});

describe('the text of a page', () => {
  const stamp = { objects: { look: form(show(0, 2, 'paid', 8), '0 0 20 17') } };
  const cases = {
    'lacks what is outside its clip': [`90 690 24 30 re W n ${TEXT}`, 'ab'],
    'keeps a letter that is only cut': [`90 690 31 30 re W n ${TEXT}`, 'ab c'],
    "lacks what is outside a form's box": [
      '/X Do',
      'ab',
      { resources: '/XObject << /X @x >>', objects: { x: form(TEXT, '90 690 114 720') } },
    ],
    'has what a stamp paints': [annotated('/Subtype /Stamp /AP << /N @look >>', ''), 'paid', stamp],
    'but not a hidden stamp': [annotated('/Subtype /Stamp /F 2 /AP << /N @look >>', ''), '', stamp],
    'has a layer that is written inline': [`/OC << /Type /OCG /Name (Mark) >> BDC ${TEXT} EMC`, 'ab cd'],
  };
  for (const [name, [page, expected, options]] of Object.entries(cases))
    it(name, async () => assert.equal(await textOf(page, options), expected));
});

describe('a redaction', () => {
  const scan = 'q 612 0 0 792 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID \xf0 EI Q ';
  const bar = '116 695 20 15 re f ';
  const resources = '/ExtGState << /Multiply << /BM /Multiply >> /Normal << /BM /Normal >> >>';
  const cases = {
    'of black on a black bar': [bar + TEXT, 'covered same-color: cd'],
    'of white on the paper': [`1 g ${TEXT}`, 'covered same-color: ab cd'],
    "over a scan's text layer": [`${scan} q 3 Tr ${TEXT} Q ${bar}`, 'covered painted-over: cd'],
    'after a change of blend mode': [`${TEXT} /Multiply gs /Normal gs .5 g ${bar}`, 'covered painted-over: cd'],
    'by a pen': [
      annotated('/Subtype /Ink /C [0] /BS << /W 14 >> /InkList [[122 703 130 703]]'),
      'covered painted-over: cd',
    ],
    'by a text box': [annotated('/Subtype /FreeText /C [1 1 1]'), 'covered painted-over: cd'],
    'by a black highlight': [annotated('/Subtype /Highlight /C [0 0 0 1]'), 'covered painted-over: cd'],
    'by a clip': [`90 690 24 30 re W n ${TEXT}`, 'clipped : cd'],
    'is no yellow highlight': [annotated('/Subtype /Highlight /C [1 1 0]'), ''],
    "is no table's shading": [`.85 g 90 690 60 30 re f 0 g ${TEXT}`, ''],
    'is no white heading on a dark band': [`90 690 60 30 re f 1 g ${TEXT}`, ''],
    'is no white caption on a picture': [`${scan} 1 g ${TEXT}`, ''],
  };
  for (const [name, [page, expected]] of Object.entries(cases)) {
    it(name, async () => {
      const findings = findingsOf(await pageOf(page, { resources })).filter(({ kind }) => kind !== 'invisible');
      assert.equal(findings.map(({ kind, cause = '', detail }) => `${kind} ${cause}: ${detail}`).join(), expected);
    });
  }
});
