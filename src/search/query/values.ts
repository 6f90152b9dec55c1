/** The values that a query can give to the fields of numbers, dates and places. Each parser throws a usage failure. */
import type { GeoPoint } from '../../page/document/document-info';
import { Failure } from '../../page/failure';
import type { Box } from '../../page/geometry';
import type { Bound } from './syntax';

/** All that a written value stands for, both ends included: `2024` is the whole year. */
export type Interval = readonly [first: number, last: number];

export interface Circle extends GeoPoint {
  readonly km: number;
}

/** The mean radius, as Lucene takes it. */
const EARTH_RADIUS_KM = 6371.0088;
const KM_PER_UNIT: Readonly<Record<string, number>> = { km: 1, mi: 1.609344, m: 0.001 };

export function parseNumber(text: string): Interval {
  if (!/^-?(\d+\.?\d*|\.\d+)$/.test(text)) throw new Failure('usage', `"${text}" is not a number`);
  return [Number(text), Number(text)];
}

/** Parses a size such as `2MB` into bytes. Units count in 1,024s, as VS Code's do. */
export function parseSize(text: string): Interval {
  const match = /^(\d+\.?\d*|\.\d+)(?:([kmg])i?)?b?$/i.exec(text);
  if (!match) throw new Failure('usage', `"${text}" is not a size; write 500KB or 2MB`);
  const bytes = Number(match[1]) * 1024 ** (match[2] ? 'kmg'.indexOf(match[2].toLowerCase()) + 1 : 0);
  return [bytes, bytes];
}

export function parseDate(text: string): Interval {
  const match = /^(\d{4})(?:[-/]?(\d\d?)(?:[-/]?(\d\d?)(?:T(\d\d)(?::(\d\d)(?::(\d\d))?)?Z?)?)?)?$/.exec(text);
  const parts = (match?.slice(1) ?? []).filter(Boolean).map(Number);
  const time = ([year, month = 1, day = 1, hour = 0, minute = 0, second = 0]: number[]): number =>
    Date.UTC(year, month - 1, day, hour, minute, second);
  if (!match || new Date(time(parts)).getUTCMonth() + 1 !== (parts[1] ?? 1)) {
    throw new Failure('usage', `"${text}" is not a date; write 2024, 2024-03 or 2024-03-15`);
  }
  return [time(parts), time(parts.with(-1, parts[parts.length - 1] + 1)) - 1];
}

/** A PDF's date by the clock where it was made, which is the date that its properties show. */
export function wallClock(iso: string | undefined): number {
  return iso === undefined ? NaN : Date.parse(`${iso.slice(0, 19)}Z`);
}

export function rangeTest(
  lower: Bound | null,
  upper: Bound | null,
  parse: (text: string) => Interval,
): (value: number) => boolean {
  const low = lower && parse(lower.text);
  const high = upper && parse(upper.text);
  return (value) =>
    !Number.isNaN(value) &&
    (!low || (lower?.inclusive ? value >= low[0] : value > low[1])) &&
    (!high || (upper?.inclusive ? value <= high[1] : value < high[0]));
}

export function parseRegion(text: string): Box {
  const numbers = text.split(',').map((part) => (part.trim() === '' ? NaN : Number(part)));
  const [x, y, width, height] = numbers;
  if (numbers.length !== 4 || !numbers.every(Number.isFinite) || width < 0 || height < 0) {
    throw new Failure('usage', `"${text}" is not a region; write x,y,width,height in points`);
  }
  return [x, y, x + width, y + height];
}

export function parseCircle(text: string): Circle {
  const match = /^([-+]?[\d.]+),\s*([-+]?[\d.]+),\s*([\d.]+)\s*(km|mi|m)?$/i.exec(text);
  const [lat, lon, distance] = (match?.slice(1, 4) ?? []).map(Number);
  if (!match || Number.isNaN(lat + lon + distance)) {
    throw new Failure('usage', `"${text}" is not a place; write latitude,longitude,distance, as in 45.15,-93.85,4km`);
  }
  if (Math.abs(lat) > 90) throw new Failure('usage', `the latitude ${lat} is not between -90 and 90; it comes first`);
  if (Math.abs(lon) > 180) throw new Failure('usage', `the longitude ${lon} is not between -180 and 180`);
  return { lat, lon, km: distance * KM_PER_UNIT[match[4]?.toLowerCase() ?? 'km'] };
}

/** The great-circle distance, by the haversine formula. */
export function distanceKm(a: GeoPoint, b: GeoPoint): number {
  const radians = Math.PI / 180;
  const haversine = (degrees: number): number => Math.sin((degrees * radians) / 2) ** 2;
  const h = haversine(b.lat - a.lat) + Math.cos(a.lat * radians) * Math.cos(b.lat * radians) * haversine(b.lon - a.lon);
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.sqrt(Math.min(h, 1)));
}
