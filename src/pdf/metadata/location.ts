import proj4 from 'proj4';
import { attempt } from '../../page/failure';
import type { DocumentInfo, GeoPoint } from '../../page/document/document-info';
import { boxAround, transformPoint, type Matrix, type Point } from '../../page/geometry';
import type { Dict } from '../pdfjs/core';
import { dictAt, dictsAt, listAt, numbersAt, textAt, textOf } from '../objects/entries';

/** OGC's projection codes, as PROJ names them. */
const PROJECTIONS: Readonly<Record<string, string>> = {
  TC: 'tmerc',
  MC: 'merc',
  LE: 'lcc',
  AC: 'aea',
  PG: 'stere',
  SD: 'stere',
  PH: 'poly',
  CS: 'cass',
  AL: 'aeqd',
  CP: 'eqc',
  ED: 'eqdc',
  GN: 'gnom',
  MH: 'mill',
  MP: 'moll',
  OD: 'ortho',
  SA: 'sinu',
  VA: 'vandg',
};
/** Datums far from WGS 84, by the start of their code. Other datums are taken as WGS 84. */
const DATUMS: Readonly<Record<string, string>> = {
  NAS: '+ellps=clrk66 +towgs84=-8,160,176',
  EUR: '+ellps=intl +towgs84=-87,-98,-121',
  OGB: '+ellps=airy +towgs84=375,-111,431',
  TOY: '+ellps=bessel +towgs84=-148,507,685',
};

const HEMISPHERE = /(?<!\p{L})(?:north|south|east|west|[NSEW])(?!\p{L})/iu;

/** Where a PDF is: the centre of its first map, else its XMP GPS position, else its Latitude and Longitude keys. */
export function readLocation(
  pages: readonly Dict[],
  xmp: DocumentInfo['xmp'],
  properties: DocumentInfo['properties'],
): GeoPoint | null {
  for (const page of pages) {
    const centre = valid(isoCentre(page)) ?? valid(attempt(() => ogcCentre(page)));
    if (centre) return centre;
  }
  const property = (name: string): string | undefined =>
    Object.entries(properties).find(([key]) => key.toLowerCase() === name)?.[1];
  return (
    valid({ lat: parseDegrees(xmp['exif:GPSLatitude']?.[0]), lon: parseDegrees(xmp['exif:GPSLongitude']?.[0]) }) ??
    valid({ lat: parseDegrees(property('latitude')), lon: parseDegrees(property('longitude')) })
  );
}

function valid(point: GeoPoint | undefined): GeoPoint | null {
  if (!point || !(Math.abs(point.lat) <= 90 && Math.abs(point.lon) <= 360)) return null;
  const lon = Math.abs(point.lon) > 180 ? point.lon - Math.sign(point.lon) * 360 : point.lon;
  return { lat: Number(point.lat.toFixed(7)), lon: Number(lon.toFixed(7)) };
}

/** Decimal degrees, or degrees, minutes and seconds as in `45,10.568N`, `93° 52' 24" W` and `93.87 degrees West`. */
function parseDegrees(written = ''): number {
  // The s of `52m 24s` is for seconds.
  const text = written.replace(/(\d\s*m\s*[\d.]+\s*)s/, '$1');
  const hemisphere = HEMISPHERE.exec(text)?.[0];
  // XMP parts degrees from minutes by a comma, and ends in a letter. Elsewhere a comma is a decimal one.
  const isXmp = /^\s*\d+,\d+(\.\d+|,\d+(\.\d+)?)[NSEW]\s*$|^\s*\d+,\d\d?[NSEW]\s*$/i.test(text);
  const numbers = (isXmp ? text : text.replace(/(\d),(\d)/, '$1.$2')).match(/\d+(\.\d+)?/g) ?? [];
  const [degrees = NaN, minutes = 0, seconds = 0] = numbers.map(Number);
  const negative = /^[SW]/i.test(hemisphere ?? '') || /^\s*[-−]/.test(text);
  return (degrees + minutes / 60 + seconds / 3600) * (negative ? -1 : 1);
}

/** The centre of a page's map by its viewports (ISO 32000). The largest is the map; the others are its insets. */
function isoCentre(page: Dict): GeoPoint | undefined {
  const maps = dictsAt(page, 'VP')
    .map((viewport) => ({
      area: area(pairs(numbersAt(viewport, 'BBox'))),
      corners: pairs(numbersAt(dictAt(viewport, 'Measure'), 'GPTS')),
    }))
    .filter(({ corners }) => corners.length > 0);
  const corners = maps.sort((a, b) => b.area - a.area).at(0)?.corners;
  if (!corners) return undefined;
  const [south, west, north, east] = boxAround(corners);
  // A map that spans more than half the globe by these numbers lies across the date line, unless it shows it all.
  const acrossDateLine = east - west > 180 && east - west < 359.999;
  return { lat: (south + north) / 2, lon: (west + east) / 2 + (acrossDateLine ? 180 : 0) };
}

/**
 * The centre of a page's map by OGC's GeoPDF frames, whose matrix leads to projected coordinates. Numbers are often
 * strings.
 */
function ogcCentre(page: Dict): GeoPoint | undefined {
  const frames = dictsAt(page, 'LGIDict').map((frame) => {
    const neatline = pairs(looseNumbers(listAt(frame, 'Neatline')));
    return { frame, outline: neatline.length > 0 ? neatline : pairs(numbersAt(page, 'MediaBox')) };
  });
  const largest = frames.sort((a, b) => area(b.outline) - area(a.outline)).at(0);
  if (!largest) return undefined;
  const matrix = looseNumbers(listAt(largest.frame, 'CTM'));
  const registered = listAt(largest.frame, 'Registration').flatMap((pair) =>
    Array.isArray(pair) ? pairs(looseNumbers(pair)).slice(1) : [],
  );
  const [x, y] =
    matrix.length === 6 ? transformPoint(matrix as unknown as Matrix, ...centre(largest.outline)) : centre(registered);
  const definition = projectionDefinition(dictAt(largest.frame, 'Projection'));
  if (!definition) return undefined;
  const [lon, lat] = proj4(definition, 'WGS84', [x, y]);
  return { lat, lon };
}

function projectionDefinition(projection: Dict | undefined): string | undefined {
  const number = (key: string, fallback = 0): number => Number(textAt(projection, key) ?? fallback);
  const type = textAt(projection, 'ProjectionType') ?? '';
  const datum = DATUMS[textAt(projection, 'Datum')?.slice(0, 3) ?? ''] ?? '+datum=WGS84';
  const south = textAt(projection, 'Hemisphere') === 'S';
  const units = { FT: '+units=ft', USSF: '+units=us-ft' }[textAt(projection, 'Units')?.toUpperCase() ?? ''] ?? '';
  if (type === 'GEOGRAPHIC') return `+proj=longlat ${datum}`;
  if (type === 'UT') return `+proj=utm +zone=${number('Zone')} ${south ? '+south' : ''} ${datum} ${units}`;
  if (type === 'UP') return `+proj=stere +lat_0=${south ? -90 : 90} +lon_0=0 +k=0.994 +x_0=2e6 +y_0=2e6 ${datum}`;
  if (!(type in PROJECTIONS)) return undefined;
  const trueScale = number('LatitudeTrueScale');
  const parameters = {
    lat_0: type === 'PG' ? Math.sign(trueScale) * 90 : number('OriginLatitude'),
    lon_0: number('CentralMeridian', number('LongitudeDownFromPole')),
    lat_1: number('StandardParallelOne'),
    lat_2: number('StandardParallelTwo', number('StandardParallelOne')),
    ...(type === 'PG' ? { lat_ts: trueScale } : { k: number('ScaleFactor', 1) }),
    x_0: number('FalseEasting'),
    y_0: number('FalseNorthing'),
  };
  const terms = Object.entries(parameters).map(([name, value]) => `+${name}=${value}`);
  return `+proj=${PROJECTIONS[type]} ${terms.join(' ')} ${datum} ${units}`;
}

function looseNumbers(values: readonly unknown[]): number[] {
  return values.map((value) => Number(textOf(value)));
}

function pairs(numbers: readonly number[]): Point[] {
  return Array.from({ length: numbers.length >> 1 }, (_, i) => [numbers[2 * i], numbers[2 * i + 1]]);
}

function area(points: readonly Point[]): number {
  const [left, bottom, right, top] = boxAround(points);
  return points.length > 0 ? (right - left) * (top - bottom) : 0;
}

function centre(points: readonly Point[]): Point {
  const [left, bottom, right, top] = boxAround(points);
  return [(left + right) / 2, (bottom + top) / 2];
}
