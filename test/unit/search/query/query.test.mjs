import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { Budget } from '../../../../src/search/query/budget';
import { describeProblem } from '../../../../src/search/query/syntax';
import { search } from '../../../../src/search/search';
import { indexPdfs, indexTexts, marked, matching } from '../../../support/index.mjs';
import { lines, makePdf, scanPdf, show, stream, textPdf } from '../../../support/pdf.mjs';

/** Each case is a query and the files that it matches, named by one letter each. */
function matches(index, cases, options) {
  for (const [query, expected] of Object.entries(cases)) {
    it(query, async () =>
      assert.equal(
        matching(await index, query, options)
          .map((path) => path.replace(/\.pdf|\w+\//g, ''))
          .sort()
          .join(''),
        expected,
      ),
    );
  }
}

describe('Boolean queries', () => {
  matches(indexTexts({ 1: 'red green', 2: 'green blue', 3: 'blue', 4: 'grey' }), {
    'red green': '1',
    'red && green': '1',
    'red OR blue': '123',
    'red || grey': '14',
    'green NOT red': '2',
    '+green -red': '2',
    'green !red': '2',
    '-green': '34',
    'NOT green NOT blue': '4',
    'red OR green blue': '12',
    '(red OR green) blue': '2',
    'grey OR NOT green': '34',
    '-(red OR blue)': '4',
    'red or blue': '',
    '*': '1234',
  });
});

describe('phrases and patterns', () => {
  const index = indexTexts({
    1: 'the font size',
    2: 'size font',
    3: 'font of any size',
    4: 'a font\fsize b',
    5: 'kerning kerbs test',
  });
  matches(index, {
    '"font size"': '14',
    '“font size”': '14',
    '"font size"~1': '14',
    '"font size"~2': '1234',
    '"size size"~5': '',
    'ker*': '5',
    't?st': '5',
    '*ing': '5',
    'k*r*s': '5',
    '/ker(n|b)s?/': '5',
    '/ker/': '',
    'kernnig~1': '5',
    'ekrnnig~1': '',
    'ekrnnig~': '5',
    'text:[kerb TO kerc]': '5',
  });
  it('a phrase may not cross pages in page scope', () =>
    assert.deepEqual(matching(index, '"font size"', { scope: 'page' }), ['1']));
  it('proximity marks the words and not what lies between', () =>
    assert.deepEqual(marked(indexTexts({ a: 'font of any size' }), '"font size"~2'), ['font|size']));
});

describe('what people really type', () => {
  const index = indexTexts({
    a: 'C++ and foo_bar() with std::vector',
    b: 'plain C, pi is 3.14, doi 10.1000/xyz',
    c: 'write to a@b.org by e-mail or see http://x/y?z=1',
    d: 'Café Straße ﬁnd Ｗｉｄｅ don’t 3 14 ½',
    e: '異常を検知する機構 안녕하세요 세계',
    f: 'שָׁלוֹם مَرْحَبًا note: this',
  });
  matches(index, {
    ...{
      'C++': 'a',
      'foo_bar()': 'a',
      'std::vector': 'a',
      3.14: 'b',
      '10.1000/xyz': 'b',
      'a@b.org': 'c',
      'e-mail': 'c',
    },
    ...{
      'http://x/y?z=1': 'c',
      'mail-e': '',
      'e-mai*': 'c',
      CAFE: 'd',
      strasse: 'd',
      find: 'd',
      wide: 'd',
      "don't": 'd',
    },
    ...{
      検知: 'e',
      知: 'e',
      構: 'e',
      検知する機構: 'e',
      知検: '',
      '検*': 'e',
      '"안녕하세요 세계"': 'e',
      שלום: 'f',
      مرحبا: 'f',
    },
    ...{ '1/2': 'd', '½': 'd', 'note:this': 'f', 'plain - pi': 'b', 'foo\\_bar': 'a' },
  });
  it('a hit in ideographs marks just those', () => assert.deepEqual(marked(index, '検知す'), ['検知す']));
});

describe('match case and prefix', () => {
  const index = indexTexts({ 1: 'Font sizes', 2: 'font size', 3: 'FONT', 4: 'Fönt' });
  matches(index, { Font: '14', font: '2', 'F*': '134', '/F.nt/': '14', '"Font sizes"': '1' }, { matchCase: true });
  matches(
    index,
    { 'font siz': '12', 'fon siz': '', 'font siz ': '', '"font siz': '12', '"font siz"': '', 'font -siz': '1234' },
    { prefix: true },
  );
});

describe('words broken at line ends', () => {
  const index = indexPdfs({
    'a.pdf': textPdf('under inter-\nnational law a well-\nknown rule'),
    'b.pdf': textPdf('a mixed-\nmode design on pages 10-\n20'),
    'c.pdf': textPdf(['the page ends in hyphen-', 'ation and goes on']),
    'd.pdf': makePdf('BT /F 10 Tf 72 700 Td (a footnote) Tj /F 7 Tf 4 Ts (12) Tj /F 10 Tf 0 Ts ( follows) Tj ET'),
  });
  matches(index, {
    ...{
      international: 'a',
      '"under international law"': 'a',
      '"under law"~1': 'a',
      '"under law"': '',
      'well-known': 'a',
      known: 'a',
    },
    ...{ '"mixed-mode design"': 'b', mode: 'b', 1020: '', '10-20': 'b', '"in hyphenation and"': 'c', footnote: 'd' },
  });
  it('are one hit, also for a wildcard that fits a part', async () => {
    assert.deepEqual(marked(await index, 'inter*'), ['international']);
    assert.equal(search(await index, { query: 'inter*' }).files[0].hitCount, 1);
  });
});

describe('fields', () => {
  const xmp = `<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF><rdf:Description pdf:Producer="Xmpmaker">
    <dc:title><rdf:Alt><rdf:li>Packet Title</rdf:li></rdf:Alt></dc:title><dc:rights>Copyleft</dc:rights></rdf:Description></rdf:RDF></x:xmpmeta>`;
  const files = {
    'docs/a.pdf': textPdf('alpha', {
      info: {
        Title: 'Kerning Notes',
        Author: 'Type Office',
        Subject: 'Spacing',
        Department: 'Legal',
        Amount: '120',
        CreationDate: "D:20200615233000-05'00'",
        ModDate: 'D:2024',
      },
    }),
    'b.pdf': makePdf(
      [
        lines('beta', { font: 'Mono' }),
        { content: '', entries: '/Annots [<< /Subtype /Text /Contents (sticky remark) >> @field]' },
      ],
      {
        catalog: '/Metadata @xmp /Outlines << /First @mark >> /AcroForm << /Fields [@field] >> /StructTreeRoot << >>',
        objects: {
          xmp: stream('/Type /Metadata /Subtype /XML', xmp),
          mark: '<< /Title (Appendix) /Dest [@page2 /Fit] >>',
          field: '<< /Subtype /Widget /FT /Tx /T (name) /V (filled value) >>',
        },
      },
    ),
    'c.pdf': scanPdf(),
  };
  const index = indexPdfs(files);
  matches(index, {
    ...{
      kerning: 'a',
      'text:kerning': '',
      'TITLE:kerning': 'a',
      'author:(type OR other)': 'a',
      'title:"kerning notes"': 'a',
      '"notes type"': '',
    },
    ...{
      'department:legal': 'a',
      'amount:[100 TO 200]': 'a',
      'amount:>120': '',
      'name:b': 'b',
      'path:docs/a.pdf': 'a',
      docs: 'a',
      'subject:*': 'a',
    },
    ...{
      'title:packet': 'b',
      'producer:xmpmaker': 'b',
      'rights:copyleft': 'b',
      'bookmark:appendix': 'b',
      'annotation:sticky': 'b',
    },
    ...{
      'form:filled': 'b',
      'font:courier': 'b',
      'is:tagged': 'b',
      'is:form': 'b',
      'is:scanned': 'c',
      'is:encrypted': '',
    },
    ...{
      'pages:2': 'b',
      'pages:[1 TO 2}': 'ac',
      'pages:>=2': 'b',
      'size:>2MB': '',
      'size:<1MB': 'abc',
      'modified:2024': 'a',
    },
    ...{
      'created:2020-06-15': 'a',
      'created:2020-06': 'a',
      'created:[2020 TO 2020]': 'a',
      'created:{2020-06-15 TO *]': '',
      'created:{2019 TO *]': 'a',
    },
  });

  it('a hit says which field it is in, and on which page', async () => {
    const { hits } = search(await index, { query: 'beta appendix remark packet', hits: 9 }).files[0];
    assert.deepEqual(
      hits.map(({ field, page }) => [field, page]),
      [
        ['text', 1],
        ['title', null],
        ['bookmark', 2],
        ['annotation', 2],
      ],
    );
  });

  describe('under settings', () => {
    const fields = {
      Author: { name: 'authored_by', split: false },
      title: { stored: false },
      subject: { indexed: false },
      font: { default: false },
    };
    const configured = indexPdfs(files, { 'search.fields': fields, 'search.allMetadata': false });
    matches(configured, {
      'authored_by:"type office"': 'a',
      'authored_by:type': '',
      'authored_by:type*': 'a',
      spacing: '',
      legal: '',
      courier: '',
      'font:courier': 'b',
    });
    it('a field that is not stored is found but not shown', async () => {
      const [file] = search(await configured, { query: 'kerning "type office"' }).files;
      assert.deepEqual(
        [file.title, ...file.hits.map(({ field, snippet }) => [field, snippet])],
        [undefined, ['title', ''], ['authored_by', 'Type Office']],
      );
    });
  });
});

describe('analyzers', () => {
  const files = { 1: 'Connections of the e-mail system', 2: 'connected mail', 3: 'chevaux continuées' };
  matches(indexTexts(files, { 'search.analyzer': 'whitespace' }), { mail: '2', 'E-mail': '1' });
  matches(indexTexts(files, { 'search.analyzer': 'keyword' }), {
    connected: '',
    '"connected mail"': '2',
    'conn*': '12',
  });
  matches(indexTexts(files, { 'search.stemming': 'english' }), {
    connecting: '12',
    '"connect mails"': '2',
    'connections*': '1',
  });
  matches(indexTexts(files, { 'search.stemming': 'french' }), { cheval: '3', continuer: '3' });
  matches(indexTexts(files, { 'search.stopWords': 'english' }), {
    'the mail': '12',
    '"connections in an e-mail"': '1',
    '"connections e-mail"': '',
    the: '',
  });
});

describe('places on the page', () => {
  const index = indexPdfs({
    'a.pdf': makePdf([show(50, 604, 'total due'), show(50, 300, 'total paid'), show(50, 604, 'other')]),
    'b.pdf': makePdf([show(50, 300, 'total') + show(50, 604, 'due')]),
  });
  matches(index, {
    ...{
      'page:2-3 total': 'a',
      'page:3 total': '',
      'page:last total': 'b',
      '-page:1 total': 'a',
      'page:3': 'a',
      'page:[2 TO *] (paid OR due)': 'a',
    },
    ...{
      'region:40,600,120,16 total': 'a',
      'region:40,600,120,16 due': 'ab',
      'region:80,600,120,16 total': '',
      'page:2 region:40,600,120,16 total': '',
    },
    ...{ '(page:2 paid) OR (page:1 region:40,290,99,30 total)': 'ab', 'region:300,0,50,50': '' },
  });
  matches(index, { 'due paid': '', 'total paid': 'a', 'total -due': 'a' }, { scope: 'page' });
  it('only the hits there are given', async () => {
    for (const [query, scope] of [['page:2 total'], ['total -due', 'page']]) {
      const [{ hits, hitCount }] = search(await index, { query, scope }).files;
      assert.deepEqual([hitCount, hits.map(({ page }) => page)], [1, [2]]);
    }
  });
});

describe('a faulty query', () => {
  const index = indexTexts({ a: 'font size', b: `${'a'.repeat(60)}b` });
  const problems = {
    'font "size': 'the quote is not closed (column 6)',
    'font (size': 'the bracket is not closed (column 6)',
    'font size)': 'this bracket closes nothing (column 10)',
    'font pages:[1 TO 2': 'the bracket is not closed (column 12)',
    'font OR': 'OR needs a term on each side (column 6)',
    'font title:': '"title:" needs a value after it (column 6)',
    'font pages:many': '"many" is not a number (column 12)',
    'font created:2024-02-30': '"2024-02-30" is not a date; write 2024, 2024-03 or 2024-03-15 (column 14)',
    'font geo:95,0,1km': 'the latitude 95 is not between -90 and 90; it comes first (column 10)',
    'font /(a/': 'the regular expression is wrong: missing closing ): `(a` (column 6)',
    'font:size OR size': undefined,
    'size OR colour:red': 'there is no field "colour", so it is searched as text (column 9)',
  };
  for (const [query, message] of Object.entries(problems)) {
    it(`${query} still runs, and points at the fault`, () => {
      const result = search(index, { query });
      assert.deepEqual([result.total, result.problems.map(describeProblem)[0]], [1, message]);
    });
  }

  it('is refused when it is too deep or too long', () => {
    assert.match(search(index, { query: `${'('.repeat(5000)}a` }).problems[0].message, /nested more than 64 deep/);
    assert.match(search(index, { query: 'a '.repeat(6000) }).problems[0].message, /longer than 10,000/);
  });

  it('cannot backtrack without end', () => {
    assert.deepEqual(matching(index, `/(a+)+c/ OR ${'*a'.repeat(30)}c`), []);
  });

  it('ends when its time is up, or when a newer query comes', () => {
    assert.throws(() => search(index, { query: '*ize' }, new Budget(() => false, -1)), /the query was stopped/);
    assert.throws(() => search(index, { query: 'font' }, new Budget(() => true)), { kind: 'cancelled' });
  });
});
