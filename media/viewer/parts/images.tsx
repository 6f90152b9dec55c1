import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { ImageEntry } from '../../../src/page/document-parts';
import { counted } from '../../../src/protocol/status';
import { Button, Icon, IconButton } from '../../common/controls';
import { useAsync } from '../../common/use-async';
import { showPlace } from '../text/highlights';
import { host } from '../host';
import { Entry, Pending, usePart, useHasBeenVisible, useShowMore } from '../panel-parts';

export function ImagesPanel(): VNode {
  const { value: all, error } = usePart(() => host.images());
  const [some, more] = useShowMore(all ?? []);
  if (!all) return <Pending error={error} />;
  if (all.length === 0) return <p class="muted">It has no images.</p>;
  return (
    <>
      <div class="bar">
        <span class="ellipsis muted">{counted(all.length, 'image')}</span>
        <Button onClick={() => host.saveAllImages()}>Save All</Button>
      </div>
      {some.map((image) => (
        <Image key={`${image.page} ${image.index}`} image={image} />
      ))}
      {more}
    </>
  );
}

function Image({ image }: { image: ImageEntry }): VNode {
  const { page, index, box, width, height, resolution, format, parts } = image;
  const [ref, seen] = useHasBeenVisible<HTMLSpanElement>();
  const { value: url, error } = useAsync(async () => {
    const bytes = seen ? await host.thumbnail(page, index) : undefined;
    return bytes && URL.createObjectURL(new Blob([new Uint8Array(bytes)], { type: 'image/png' }));
  }, [seen, image]);
  useEffect(() => () => url && URL.revokeObjectURL(url), [url]);
  return (
    <div class="image">
      <Entry onClick={() => showPlace(page, box)}>
        <span ref={ref} class="thumbnail" title={error}>
          {url ? <img src={url} alt="" /> : error && <Icon name="warning" />}
        </span>
        <span class="lines">
          <span>
            {width} × {height}, {format.toUpperCase()}
          </span>
          <span class="muted">
            {[...new Set(resolution)].join(' × ')} ppi{parts > 1 && `, joined from ${parts}`}
          </span>
          <span class="muted">
            p. {page} at {Math.round(box[0])}, {Math.round(box[1])}
          </span>
        </span>
      </Entry>
      <IconButton
        icon="save"
        label={`Save image ${index + 1} of page ${page}`}
        onClick={() => host.saveImage(page, index)}
      />
    </div>
  );
}
