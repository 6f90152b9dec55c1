const PDF_DATE = /^(?:D:)?(\d{4})(\d\d)?(\d\d)?(\d\d)?(\d\d)?(\d\d)?(?:(Z)|([+-]\d\d)'?(\d\d)?|$)/;
const ISO_DATE =
  /^(?:D:)?(\d{4})-(\d\d)(?:-(\d\d))?(?:[T ](\d\d):(\d\d)(?::(\d\d)[.\d]*)?)?(?:(Z)|([+-]\d\d):?(\d\d)?|$)/;

/** A PDF or XMP date as ISO 8601, with its offset if it has one. Null for anything else. */
export function parseDate(text: string | undefined): string | null {
  const match = text && (ISO_DATE.exec(text) ?? PDF_DATE.exec(text));
  if (!match) return null;
  const [, year, month = '01', day = '01', hour = '00', minute = '00', second = '00', utc, hours, minutes = '00'] =
    match as (string | undefined)[];
  const local = `${year}-${month}-${day}T${hour}:${minute}:${second}`;
  return Number.isNaN(Date.parse(`${local}Z`)) ? null : local + (utc ?? (hours ? `${hours}:${minutes}` : ''));
}
