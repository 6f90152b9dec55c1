import { useEffect, useRef, useState } from 'preact/hooks';
import { messageOf } from '../../../src/page/failure';
import type { RegionPreview } from '../../../src/regions/reading/preview';
import type { Region } from '../../../src/regions/region';
import { textVersion } from '../document/document';
import { host } from '../document/host';
import { draft } from './draft';

export interface Previewed {
  readonly preview?: RegionPreview;
  /** Why there is none, such as a wrong pattern. */
  readonly error?: string;
}

/** What a region captures on a page. One request runs at a time, and changes made meanwhile are coalesced. */
export function usePreview(page: number | undefined, region: Region): Previewed {
  const [preview, setPreview] = useState<Previewed>({});
  const queue = useRef<{ busy: boolean; next?: [number, Region] }>({ busy: false }).current;
  useEffect(() => {
    if (page === undefined) return setPreview({});
    queue.next = [page, region];
    const drain = async (): Promise<void> => {
      queue.busy = true;
      for (let { next } = queue; next; { next } = queue) {
        queue.next = undefined;
        setPreview(
          await host.previewRegion(...next).then(
            (found) => ({ preview: found }),
            (error: unknown) => ({ error: messageOf(error) }),
          ),
        );
      }
      queue.busy = false;
    };
    if (!queue.busy) void drain();
  }, [page, region, textVersion.value, draft.value.scope.locale]);
  return preview;
}
