import fs from 'node:fs';
import path from 'node:path';
import { temporaryFolder } from '../support/paths.mjs';
import { lines, makePdf, stream } from '../support/pdf.mjs';
import { requirePackages } from '../support/system-packages.mjs';
import { loupe, megabytesIn, report, sum, timed } from './measure.mjs';

/** A library of copies of the files, whose bytes differ so that no hash merges them. */
export function copyLibrary(files, copies) {
  const folder = temporaryFolder();
  for (let copy = 0; copy < copies; copy++) {
    files.forEach((file, i) => {
      const target = path.join(folder, `${copy}-${i}-${path.basename(file)}`);
      fs.writeFileSync(target, Buffer.concat([fs.readFileSync(file), Buffer.from(`\n%copy ${copy}\n`)]));
    });
  }
  return folder;
}

export async function benchIndex({ files }) {
  await requirePackages({ 'poppler-utils': 'pdftotext', 'mupdf-tools': 'mutool', recollcmd: 'recollindex' });
  const [folder, cache] = [copyLibrary(files, 1), temporaryFolder()];
  const recoll = temporaryFolder({ 'recoll.conf': `topdirs = ${folder}\nnoaspell = 1\nloglevel = 1\n` });
  const index = () => loupe('index', folder, '--cache', cache, '--json');
  const cold = index();
  report(`cold index, ${JSON.parse(cold.stdout).pages} pages`, cold.seconds, 's', {
    pdftotext: sum(files.map((file) => timed('pdftotext', [file, '-']).seconds)),
    Recoll: timed('recollindex', ['-c', recoll, '-z']).seconds,
    mutool: sum(files.map((file) => timed('mutool', ['draw', '-q', '-F', 'txt', file]).seconds)),
  });
  report('peak memory', cold.megabytes, 'MB');
  report('cache', megabytesIn(cache), 'MB', { Recoll: megabytesIn(recoll) });

  const again = (what) => {
    const { seconds, stdout } = index();
    report(`${what}: ${JSON.parse(stdout).indexed} parsed`, seconds, 's', { 'the cold index': cold.seconds });
  };
  const named = (i) => path.join(folder, `0-${i}-${path.basename(files[i])}`);
  again('nothing changed');
  fs.renameSync(named(0), path.join(folder, 'renamed.pdf'));
  fs.utimesSync(path.join(folder, 'renamed.pdf'), new Date(), new Date());
  again('the largest file renamed and touched');
  fs.appendFileSync(named(files.length >> 1), '%changed\n');
  again('a file of median size changed');
}

/** Scanned books are mostly pictures, which indexing need not look at. */
export function benchLargeFiles() {
  const [COUNT, PAGES, SIDE] = [4, 1200, 512];
  const picture = stream(
    `/Subtype /Image /Width ${SIDE} /Height ${SIDE} /ColorSpace /DeviceGray /BitsPerComponent 8`,
    'x'.repeat(SIDE ** 2),
  );
  const numbers = Array.from({ length: PAGES }, (_, i) => i);
  const book = makePdf(
    numbers.map((i) => `/P${i} Do ${lines(`line of words on page ${i}\n`.repeat(40))}`),
    {
      objects: Object.fromEntries(numbers.map((i) => [`picture${i}`, picture])),
      resources: `/XObject << ${numbers.map((i) => `/P${i} @picture${i}`).join(' ')} >>`,
    },
  );
  const folder = copyLibrary([path.join(temporaryFolder({ 'book.pdf': book }), 'book.pdf')], COUNT);
  const { megabytes } = loupe('index', folder, '--cache', temporaryFolder());
  report(`peak memory, indexing ${COUNT} large files`, megabytes, 'MB', { 'one of them': book.length / 2 ** 20 });
}
