const PDF_DATE = /^(?:D:)?(\d{4})(\d\d)?(\d\d)?(\d\d)?(\d\d)?(\d\d)?(?:(Z)|([+-]\d\d)'?(\d\d)?|$)/;
const ISO_DATE =
  /^(?:D:)?(\d{4})-(\d\d)(?:-(\d\d))?(?:[T ](\d\d):(\d\d)(?::(\d\d)[.\d]*)?)?(?:(Z)|([+-]\d\d):?(\d\d)?|$)/;

const MAX_OFFSET_HOURS = 14;

/** A PDF or XMP date as ISO 8601, with its offset if it has one. Null for anything else. */
export function parseDate(text: string | undefined): string | null {
  const match = text && (ISO_DATE.exec(text) ?? PDF_DATE.exec(text));
  if (!match) return null;
  const [, year, month = '01', day = '01', hour = '00', minute = '00', second = '00', utc, hours, minutes = '00'] =
    match as (string | undefined)[];
  const local = `${year}-${month}-${day}T${hour}:${minute}:${second}`;
  // Date.parse takes 30 February for a day of March.
  const time = Date.parse(`${local}Z`);
  if (Number.isNaN(time) || !new Date(time).toISOString().startsWith(local)) return null;
  const hasOffset = hours !== undefined && Math.abs(Number(hours)) <= MAX_OFFSET_HOURS && Number(minutes) < 60;
  return local + (utc ?? (hasOffset ? `${hours}:${minutes}` : ''));
}
