/** The operators of content streams (ISO 32000, annex A), and the tree in which the lexer looks up their keywords. */

/** The number of operands that an operator takes. That of a colour depends on its colour space. */
const OPERAND_COUNTS = {
  0: [
    ...['q', 'Q', 'h', 'S', 's', 'f', 'F', 'f*', 'B', 'B*', 'b', 'b*', 'n', 'W', 'W*'],
    ...['BT', 'ET', 'T*', 'BI', 'ID', 'EMC', 'BX', 'EX'],
  ],
  1: [
    ...['w', 'J', 'j', 'M', 'ri', 'i', 'gs', 'Tc', 'Tw', 'Tz', 'TL', 'Tr', 'Ts', 'Tj', 'TJ', "'"],
    ...['CS', 'cs', 'G', 'g', 'sh', 'EI', 'Do', 'MP', 'BMC'],
  ],
  2: ['d', 'm', 'l', 'Tf', 'Td', 'TD', 'd0', 'DP', 'BDC'],
  3: ['"', 'RG', 'rg'],
  4: ['v', 'y', 're', 'K', 'k'],
  6: ['cm', 'c', 'Tm', 'd1'],
  any: ['SC', 'SCN', 'sc', 'scn'],
};

const PATH_OPERATORS = ['m', 'l', 'c', 'v', 'y', 'h', 're', 'S', 's', 'f', 'F', 'f*', 'B', 'B*', 'b', 'b*', 'n'];

/** A word or a bracket in a content stream that is no value. */
export class Keyword {
  /** Whether the operator builds or paints a path. */
  readonly isForPaths: boolean;

  /** `operandCount` is undefined for a keyword that is no operator. */
  constructor(
    readonly text: string,
    readonly operandCount?: number | 'any',
  ) {
    this.isForPaths = PATH_OPERATORS.includes(text);
  }
}

export const OPERATORS: readonly Keyword[] = Object.entries(OPERAND_COUNTS).flatMap(([count, keywords]) =>
  keywords.map((text) => new Keyword(text, count === 'any' ? count : Number(count))),
);

/** The known words that begin with the bytes read so far. */
export class WordTree {
  /** The value of the word that ends here. Undefined if none does. */
  value: Keyword | boolean | null | undefined;
  /** Whether a known word ends here or earlier. */
  isPastWord = false;
  readonly branches = Array.from<WordTree | undefined>({ length: 256 });

  /** Adds a word. A shorter one must be added before those that begin with it. */
  add(word: string, value: Keyword | boolean | null): void {
    if (word === '') {
      this.value = value;
      this.isPastWord = true;
      return;
    }
    const branch = (this.branches[word.charCodeAt(0)] ??= new WordTree());
    branch.isPastWord ||= this.isPastWord;
    branch.add(word.slice(1), value);
  }
}

export const KNOWN_WORDS = new WordTree();
for (const operator of OPERATORS.toSorted((a, b) => a.text.length - b.text.length))
  KNOWN_WORDS.add(operator.text, operator);
for (const value of [true, false, null]) KNOWN_WORDS.add(String(value), value);
