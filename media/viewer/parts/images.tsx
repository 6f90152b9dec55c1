import { signal } from '@preact/signals';
import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { ImageEntry } from '../../../src/page/document/document-parts';
import { counted } from '../../../src/protocol/status';
import { Button, Icon, IconButton, classes } from '../../common/controls';
import { useAsync } from '../../common/use-async';
import { host } from '../document/host';
import { Entry, Pending, scrollIntoView, useHasBeenVisible, usePart, useShowMore } from '../panel/panel-parts';
import { showPlace } from '../text/highlights';

/** The key of the image that the object tree has pointed at. */
const chosenImage = signal<string | null>(null);

export function chooseImage(key: string): void {
  chosenImage.value = key;
}

export function ImagesPanel(): VNode {
  const { value: all, error } = usePart(() => host.images());
  const chosen = all?.findIndex(({ key }) => key === chosenImage.value);
  const [some, more] = useShowMore(all ?? [], undefined, chosen);
  if (!all) return <Pending error={error} />;
  if (all.length === 0) return <p class="muted">It has no images.</p>;
  return (
    <>
      <div class="bar">
        <span class="ellipsis muted">{counted(all.length, 'image')}</span>
        <Button onClick={() => host.saveAllImages()}>Save All</Button>
      </div>
      {some.map((image, i) => (
        <Image key={`${image.page} ${image.index}`} image={image} isChosen={i === chosen} />
      ))}
      {more}
    </>
  );
}

function Image({ image, isChosen }: { image: ImageEntry; isChosen: boolean }): VNode {
  const { page, index, box, width, height, resolution, format, parts } = image;
  const [ref, seen] = useHasBeenVisible<HTMLSpanElement>();
  const { value: url, error } = useAsync(async () => {
    const bytes = seen ? await host.thumbnail(page, index) : undefined;
    return bytes && URL.createObjectURL(new Blob([new Uint8Array(bytes)], { type: 'image/png' }));
  }, [seen, image]);
  useEffect(() => () => url && URL.revokeObjectURL(url), [url]);
  return (
    <div ref={isChosen ? scrollIntoView : undefined} class={classes({ image: true, chosen: isChosen })}>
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
