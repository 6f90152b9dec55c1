// The entry point that VS Code loads, as `extensionTestsPath`.
const fs = require('node:fs');
const path = require('node:path');
const Mocha = require('mocha');

exports.run = async () => {
  const mocha = new Mocha({ timeout: 90_000, color: false, reporter: 'spec', failZero: true });
  const files = fs.readdirSync(__dirname).filter((name) => name.endsWith('.test.js'));
  for (const name of files.sort()) mocha.addFile(path.join(__dirname, name));
  await require('./host').load();
  const failures = await new Promise((resolve) => mocha.run(resolve));
  if (failures > 0) throw new Error(`${failures} extension tests failed`);
};
