/** What a feature adds to the editor. `npm run manifest` writes the `contributes` of package.json from these declarations. */

export type Menu =
  | 'editor/context'
  | 'editor/title'
  | 'explorer/context'
  | 'view/item/context'
  | 'view/title'
  | 'webview/context'
  /** The submenu of a PDF in the explorer. */
  | 'pdfLoupe.explorer';

export interface CommandDeclaration {
  readonly title: string;
  /** The title in menus. */
  readonly shortTitle?: string;
  readonly icon?: string;
  /** When the command palette lists it: a `when` clause, or never. By default it is always listed. */
  readonly inPalette?: string | false;
  readonly menus?: readonly { readonly menu: Menu; readonly group: string; readonly when?: string }[];
  readonly keys?: readonly {
    readonly key: string;
    readonly mac?: string;
    readonly linux?: string;
    readonly when: string;
  }[];
}

export interface Contributions {
  /** By their names after `pdfLoupe.`. */
  readonly commands?: Readonly<Record<string, CommandDeclaration>>;
  /** JSON schemas, by their keys after `pdfLoupe.`. */
  readonly settings?: Readonly<Record<string, object>>;
  /** The views in our part of the sidebar. */
  readonly views?: readonly object[];
  /** Contribution points that only this feature uses, as package.json has them. */
  readonly other?: Readonly<Record<string, object>>;
}
