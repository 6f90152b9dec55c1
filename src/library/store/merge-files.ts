/** A merge, as a worker runs it. */
import type { MergeOrder, MergeResult } from '../../protocol/pdf-worker';
import { mergeSegments } from '../../search/segments/merge';
import { inMemory } from '../../search/segments/parts';
import { Segment } from '../../search/segments/segment';
import { describeSystemError, writeAtomically } from '../../platform/files';
import { LostSegment, SegmentFile, withChecksums } from './segment-file';

export async function mergeFiles({ inputs, target }: MergeOrder): Promise<MergeResult> {
  const opened: SegmentFile[] = [];
  const open = (source: string | Uint8Array): Segment =>
    new Segment(typeof source === 'string' ? opened[opened.push(new SegmentFile(source)) - 1] : inMemory(source));
  let merged: Uint8Array;
  try {
    merged = mergeSegments(inputs.map(({ source, kept }) => ({ segment: open(source), kept })));
  } catch (error) {
    if (error instanceof LostSegment) return { lost: error.file };
    throw error;
  } finally {
    for (const file of opened) file.close();
  }
  return writeAtomically(target, withChecksums(merged)).then(
    () => ({}),
    (error: unknown) => ({ unwritten: { bytes: merged, reason: describeSystemError(error) } }),
  );
}
