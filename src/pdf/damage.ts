import { messageOf } from '../page/failure';

/** Says why a file would not open, by what it looks like where that is clearer than the parser's error. */
export function describeDamage(bytes: Uint8Array, error: unknown): string {
  const head = Buffer.from(bytes.subarray(0, 1024)).toString('latin1');
  const tail = Buffer.from(bytes.subarray(-1024)).toString('latin1');
  if (head.startsWith('version https://git-lfs')) return 'it is a Git LFS pointer; run "git lfs pull" to get the PDF';
  if (!head.includes('%PDF-')) {
    return /<(!doctype html|html|head|body)\b/i.test(head) ? 'it is an HTML page, not a PDF' : 'it is not a PDF';
  }
  if (!tail.includes('%%EOF')) return 'the file is cut short, or is still being written';
  return `the PDF is damaged (${messageOf(error).replace(/\.$/, '')})`;
}
