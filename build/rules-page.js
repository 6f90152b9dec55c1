// Writes docs/check-rules.md from the table of rules. Run it with `npm run rules`.
const fs = require('node:fs');
const path = require('node:path');
const esbuild = require('esbuild');

const root = path.join(__dirname, '..');
const outfile = path.join(root, '.test-output/rules.cjs');
const contents = "export * from './profiles'; export * from './rules/archival';";
esbuild.buildSync({
  stdin: { contents, resolveDir: path.join(root, 'src/check') },
  bundle: true,
  format: 'cjs',
  outfile,
});
const { PROFILES, ARCHIVAL_RULES } = require(outfile);

const table = (rules, column) => [
  `| rule | ${column} | what is wrong | how to mend it |`,
  '| --- | --- | --- | --- |',
  ...rules.map((rule) => `| \`${rule.id}\` | ${rule[column] ?? ''} | ${rule.problem}. | ${rule.fix} |`),
];
const page = [
  '# The rules of a check',
  '',
  '[Checking a PDF](check.md) says how to run them. `npm run rules` writes this page.',
  '',
  '## The default profile',
  '',
  ...table(PROFILES.default, 'severity'),
  '',
  '## The accessibility profile',
  '',
  'Each is an error. The clause is that of ISO 14289-1.',
  '',
  ...table(PROFILES.accessibility, 'clause'),
  '',
  '## A claim of PDF/A',
  '',
  'These are reported together, as `false-claim`.',
  '',
  ...table(ARCHIVAL_RULES, 'severity'),
];
fs.writeFileSync(path.join(root, 'docs/check-rules.md'), `${page.join('\n')}\n`);
