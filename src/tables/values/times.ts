/** Finds the time of day that is printed beside a date. */

/** These words join a time to its date, as in "3 May 2031 at 14:30". */
const LEADING_WORDS = ['at', 'um', 'à', 'às', 'a las', 'a la', 'alle ore', 'alle', 'ore', 'om', 'kl.', 'godz.'];
/** These words follow a time, as in "14.30 Uhr". */
const CLOCK_WORDS = ['Uhr', 'uur', 'hrs', 'hours', 'h'];
/** The zones are listed, since a pattern for their names would also take a month such as OCT. */
const ZONES = ['Z', 'UTC', 'GMT', '[CEW]ES?T', 'MES?Z', '[ECMP][SD]?T', '[BIJK]ST', 'AE[SD]T', 'MSK', 'SGT', 'HKT'];

const HOUR = String.raw`(?:[01]?\d|2[0-3])`;
const SIXTIETH = String.raw`[0-5]\d`;
const HALF_DAY = String.raw`\s?[ap]\.?\s?m\b\.?`;
const CLOCK_WORD = String.raw`\s?(?:${CLOCK_WORDS.join('|')})\b\.?`;
/** A time without a colon needs a word after it, or it could be a part of the date. */
const CLOCKS = [
  String.raw`(?:${HOUR}:${SIXTIETH}|24:00)(?::${SIXTIETH}(?:[.,]\d+)?)?(?:${HALF_DAY}|${CLOCK_WORD})?`,
  String.raw`${HOUR}\s?h\s?${SIXTIETH}`,
  String.raw`(?<![./-])${HOUR}(?:\.${SIXTIETH})?(?:${HALF_DAY}|${CLOCK_WORD})`,
  String.raw`${HOUR}[時时]${SIXTIETH}分(?:${SIXTIETH}秒)?`,
];
const LEAD = String.raw`(?<!\p{L})(?:${LEADING_WORDS.join('|').replaceAll('.', '\\.')})\s|(?<=\d)T`;
const ZONE = String.raw`\s?\(?(?:${ZONES.join('|')})\b\)?`;
const OFFSET = String.raw`\s?[+−-]${HOUR}(?::?${SIXTIETH})?(?![./-]?\d)\)?`;
const TIME = new RegExp(
  String.raw`(?:${LEAD})?(?<![\d:])(?:${CLOCKS.join('|')})(?![\d:])(?:${ZONE})?(?:${OFFSET})?`,
  'iu',
);

/** Takes the first time of day out of a text, together with its zone. */
export function withoutTime(text: string): string {
  return text.replace(TIME, ' ');
}
