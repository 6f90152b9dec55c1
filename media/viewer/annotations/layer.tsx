import { AnnotationLayer, type PDFPageProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { transformBox } from '../../../src/page/geometry';
import { tell } from '../../../src/protocol/rpc';
import type { PlacedText } from '../../../src/text/placement';
import { handleKey } from '../../common/controls';
import { userToPage } from '../document/document';
import { isTool, panel } from '../document/tab-state';
import { pixelRatio, rotation, scale } from '../layout/layout';
import { endsDrag } from '../text/selection';
import type { AnnotationData } from './annotation-data';
import { hiddenKey, net } from './edits';
import { asShown, enter, prepareControl, showValue, wantField, wantedField, type Control } from './fields';
import { describeLink, destinationOf, followLink, setPreviewed } from './links';

/** Links get no address, since VS Code would follow it by itself, whatever its scheme. Their clicks are handled below. */
const NO_LINK_SERVICE = {
  addLinkAttributes: (): void => undefined,
  getDestinationHash: (): string => '',
  getAnchorUrl: (): string => '',
};

type LayerOptions = ConstructorParameters<typeof AnnotationLayer>[0];
type RenderOptions = Parameters<AnnotationLayer['render']>[0];

interface Props {
  readonly page: PDFPageProxy;
  readonly annotations: readonly AnnotationData[];
  /** What pdf.js drew apart from the page, such as the states of a check box. */
  readonly canvases: ReadonlyMap<string, HTMLCanvasElement> | undefined;
  readonly text: PlacedText | undefined;
}

/** Links and form fields, by pdf.js's annotation layer. Comments are left to `MarkLayer`, which can edit them. */
export function FieldsAndLinks({ page, annotations, canvases, text }: Props): VNode {
  const holder = useRef<HTMLDivElement>(null);
  const [shown, setShown] = useState<{ layer: AnnotationLayer; canvasMap: Map<string, HTMLCanvasElement> }>();
  const viewport = page.getViewport({ scale: scale.value, rotation: (page.rotate + rotation.value) % 360 });
  const byId = new Map(annotations.map((data) => [data.id, data]));
  const dataOf = (element: EventTarget | null): AnnotationData | undefined =>
    byId.get((element as Element).closest('section')?.dataset.annotationId ?? '');
  const all = <T extends Element>(selector: string): [T, AnnotationData][] =>
    Array.from(holder.current?.querySelectorAll<T>(selector) ?? []).flatMap((element) => {
      const data = dataOf(element);
      return data ? [[element, data] as [T, AnnotationData]] : [];
    });
  const controls = (): [Control, AnnotationData][] => all<Control>('input, textarea, select');
  const boxOf = ({ rect }: AnnotationData): ReturnType<typeof transformBox> => transformBox(userToPage(page), rect);

  useEffect(() => {
    const div = Object.assign(document.createElement('div'), { className: 'annotationLayer' });
    const canvasMap = new Map<string, HTMLCanvasElement>();
    const options = { div, page, viewport, annotationCanvasMap: canvasMap, linkService: NO_LINK_SERVICE };
    const layer = new AnnotationLayer(options as unknown as LayerOptions);
    const content = { annotations: annotations.flatMap(forLayer), imageResourcesPath: 'data:,' };
    holder.current?.replaceChildren(div);
    const prepare = (): void => {
      for (const [control, data] of controls()) prepareControl(control, data);
      for (const [link] of all<HTMLAnchorElement>('a')) {
        link.removeAttribute('href');
        Object.assign(link, { onclick: null, role: 'link', tabIndex: 0 });
      }
      for (const [section] of all('section[tabindex]')) section.removeAttribute('tabindex');
      setShown({ layer, canvasMap });
    };
    tell(layer.render(content as unknown as RenderOptions).then(prepare));
    return () => layer.destroy();
  }, [page, annotations]);

  const hidden = hiddenKey(page.pageNumber).split(',');
  useEffect(() => {
    for (const [id, canvas] of canvases ?? []) shown?.canvasMap.set(id, canvas);
    shown?.layer.update({ viewport } as RenderOptions);
    for (const [section, { id }] of all<HTMLElement>('section')) section.hidden = hidden.includes(id);
  }, [shown, canvases, viewport.rotation, hidden.join()]);

  useEffect(() => {
    for (const [link, data] of all<HTMLElement>('a')) {
      if (data.url ?? data.unsafeUrl) link.title = data.url ?? data.unsafeUrl ?? '';
      else link.removeAttribute('title');
      tell(describeLink(data, boxOf(data), text).then((label) => (link.ariaLabel = label)));
    }
  }, [shown, text]);

  const { entries } = net.value;
  const edited = useRef(new Set<string | undefined>());
  // A layout effect, since an ordinary one runs later and could undo a key that was typed meanwhile.
  useLayoutEffect(() => {
    for (const { field } of entries) edited.current.add(field);
    for (const [control, data] of controls()) {
      const entry = entries.find(({ field }) => field === data.fieldName);
      if (edited.current.has(data.fieldName)) showValue(control, data, entry);
    }
  }, [shown, entries]);

  useEffect(() => {
    const control = controls().find(([, { fieldName }]) => fieldName === wantedField.value)?.[0];
    control?.focus({ preventScroll: true });
    if (control) wantField(null);
  }, [shown, wantedField.value]);

  const linkOf = ({ target }: Event): AnnotationData | undefined =>
    target instanceof HTMLAnchorElement ? dataOf(target) : undefined;
  const follow = (event: Event): boolean => {
    const link = linkOf(event);
    if (link) tell(followLink(link));
    return link !== undefined;
  };
  const preview = (event: Event): void => {
    const link = linkOf(event);
    if (link?.dest) setPreviewed({ page: page.pageNumber, box: boxOf(link), find: () => destinationOf(link) });
  };
  const endPreview = (event: Event): void => void (linkOf(event) && setPreviewed(null));
  const onInput = ({ target }: Event): void => {
    const data = dataOf(target);
    if (data) enter(target as Control, data);
  };
  const step = `${1 / pixelRatio.value}px`;
  return (
    <div
      ref={holder}
      class="fields-and-links"
      inert={isTool(panel.value)}
      style={{ '--total-scale-factor': scale.value * page.userUnit, '--scale-round-x': step, '--scale-round-y': step }}
      onClick={(event) => endsDrag(event) || follow(event)}
      onKeyDown={(event) => handleKey(event, { Enter: () => follow(event) })}
      onInput={onInput}
      onMouseOver={preview}
      onMouseOut={endPreview}
      onFocusIn={preview}
      onFocusOut={endPreview}
    />
  );
}

function forLayer(data: AnnotationData): object[] {
  // pdf.js drops an address that is not safe. The host says why it is not opened.
  if (data.subtype === 'Link')
    return [{ ...data, url: data.url ?? data.unsafeUrl, attachment: null, setOCGState: null }];
  if (data.subtype === 'Widget') return [{ ...asShown(data), resetForm: null }];
  const withoutPopup = { ...data, popupRef: null, titleObj: null, contentsObj: null, richText: null };
  return data.hasOwnCanvas && data.hasAppearance ? [withoutPopup] : [];
}
