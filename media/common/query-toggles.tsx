import type { VNode } from 'preact';
import type { QueryOptions, Syntax } from '../../src/search/query/search-types';
import { IconButton } from './controls';

type Switches = Omit<QueryOptions, 'query' | 'readAs'>;

interface Props {
  readonly options: Switches;
  readonly onChange: (changes: Switches) => unknown;
}

interface FlagProps extends Props {
  readonly flag: 'matchCase' | 'wholeWords' | 'prefix' | 'loose';
}

const FLAGS = {
  matchCase: ['case-sensitive', 'Match Case'],
  wholeWords: ['whole-word', 'Match Whole Word'],
  prefix: ['ellipsis', 'Match the Last Word as a Prefix'],
  loose: ['wand', 'Match Other Spellings'],
};
const SYNTAXES: Readonly<Record<Syntax, readonly [icon: string, label: string]>> = {
  query: ['search-fuzzy', 'Use the Query Language'],
  literal: ['quote', 'Match Exact Text'],
  regex: ['regex', 'Use Regular Expression'],
  question: ['question', 'Ask a Question'],
};

const SCOPE_LABEL = 'Match on One Page';

/** What a switch's button is called. */
export function switchLabel(name: FlagProps['flag'] | Syntax | 'scope'): string {
  return name === 'scope' ? SCOPE_LABEL : { ...FLAGS, ...SYNTAXES }[name][1];
}

export function FlagToggle({ flag, options, onChange }: FlagProps): VNode {
  const [icon, label] = FLAGS[flag];
  return (
    <IconButton
      icon={icon}
      label={label}
      pressed={options[flag] === true}
      onClick={() => onChange({ [flag]: !options[flag] })}
    />
  );
}

/** Switches between a syntax and the box's `usual` one. */
export function SyntaxToggle({ syntax, usual, options, onChange }: Props & { syntax: Syntax; usual: Syntax }): VNode {
  const [icon, label] = SYNTAXES[syntax];
  const pressed = (options.syntax ?? 'query') === syntax;
  return (
    <IconButton
      icon={icon}
      label={label}
      pressed={pressed}
      onClick={() => onChange({ syntax: pressed ? usual : syntax })}
    />
  );
}

export function ScopeToggle({ options: { scope }, onChange }: Props): VNode {
  const pressed = scope === 'page';
  return (
    <IconButton
      icon="file"
      label={SCOPE_LABEL}
      pressed={pressed}
      onClick={() => onChange({ scope: pressed ? 'file' : 'page' })}
    />
  );
}
