import { useEffect, useRef, useState } from 'preact/hooks';
import type { RegionPreview } from '../../../src/regions/page-regions';
import type { Region } from '../../../src/regions/region';
import { textVersion } from '../document';
import { host } from '../host';

/** What a region captures on a page. One request runs at a time, and changes made meanwhile are coalesced. */
export function usePreview(page: number | undefined, region: Region): RegionPreview | undefined {
  const [preview, setPreview] = useState<RegionPreview>();
  const queue = useRef<{ busy: boolean; next?: [number, Region] }>({ busy: false }).current;
  useEffect(() => {
    if (page === undefined) return setPreview(undefined);
    queue.next = [page, region];
    const drain = async (): Promise<void> => {
      queue.busy = true;
      for (let { next } = queue; next; { next } = queue) {
        queue.next = undefined;
        setPreview(await host.previewRegion(...next).catch(() => undefined));
      }
      queue.busy = false;
    };
    if (!queue.busy) void drain();
  }, [page, region, textVersion.value]);
  return preview;
}
