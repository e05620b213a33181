import { composed } from '../../../accents.ts';
import { InputError } from '../../../errors.ts';
import { listed, quoted } from '../../../words.ts';
import type { SystemKind } from '../geodesy/schema.ts';

/** In a projected system `lat` holds the northing and `lon` the easting; in a geocentric one, Y and X. */
export interface FixColumns {
  lat: string;
  lon: string;
  height?: string;
  time?: string;
}

type Role = keyof FixColumns;

// The likeliest first.
const HEIGHTS = 'ellipsoidalheight ellipsoidheight hae height alt altitude elevation ele elev h z';
const TIMES = 'starttime time timestamp datetime utc gpst gpstime epoch date ts t';
const NAMES: Record<SystemKind, Record<Role, string>> = {
  geographic: { lat: 'lat latitude', lon: 'lon longitude lng long', height: HEIGHTS, time: TIMES },
  projected: { lat: 'northing north y n', lon: 'easting east x e', height: HEIGHTS, time: TIMES },
  geocentric: {
    lat: 'y yecef ecefy northing',
    lon: 'x xecef ecefx easting',
    height: 'z zecef ecefz height',
    time: TIMES,
  },
};
const WORDS: Record<SystemKind, string[]> = {
  geographic: ['latitude', 'longitude'],
  projected: ['northing', 'easting'],
  geocentric: ['Y', 'X', 'Z'],
};
/** Words that leave a name's meaning as it is. `lat_std` and `height_ft` have others. */
const IDLE =
  /^(mean|avg|deg|degrees?|dd|dms|decimal|m|meters?|metres?|gps|gnss|wgs|wgs84|84|pos|position|location|coords?|fix)$/;

/** The columns that the options name, and for the others those with a usual name. `place` is for the error. */
export function findColumns(
  names: readonly string[],
  given: Partial<FixColumns>,
  kind: SystemKind = 'geographic',
  place = 'The input',
): FixColumns {
  const cores = names.map(coreOf);
  const find = (role: Role, word?: string): string | undefined => {
    const named = given[role];
    if (named !== undefined) return columnNamed(names, `--${role}`, named, place);
    const usual = NAMES[kind][role].split(' ').find((core) => cores.includes(core));
    const found = names.filter((_, at) => cores[at] === usual);
    const chosen = found.find((name) => name.toLowerCase() === usual) ?? found.at(0);
    if (chosen !== undefined || !word) return chosen;
    const other = kind === 'geographic' ? ', and any system but latitude and longitude with --from' : '';
    throw new InputError(
      `${place} has no column for the ${word} among ${listed(names, 30)}. Name it with --${role}${other}.`,
    );
  };
  const [lat, lon, height] = (['lat', 'lon', 'height'] as const).map((role, at) => find(role, WORDS[kind][at]));
  if (lat === lon) throw new InputError(`--lat and --lon both mean the column ${quoted(String(lat))}. Name two.`);
  return { lat: lat as string, lon: lon as string, height, time: find('time') };
}

/** Whether the only coordinates are those of an RTKLIB solution in ECEF. */
export function holdsEcef(names: readonly string[]): boolean {
  const cores = names.map(coreOf);
  return cores.includes('xecef') && !NAMES.geographic.lat.split(' ').some((core) => cores.includes(core));
}

export function columnNamed(names: readonly string[], flag: string, name: string, place = 'The input'): string {
  const found = names.includes(name)
    ? name
    : names.find((other) => composed(other).toLowerCase() === composed(name).toLowerCase());
  if (found !== undefined) return found;
  throw new InputError(
    `${place} has no column ${quoted(name)}, which ${flag} names. Choose from ${listed(names, 30)}.`,
  );
}

/** `GPSLatitude`, `Latitude (deg)` and `position.latitude` are all `latitude`. */
function coreOf(name: string): string {
  const words = name.replace(/([a-z])([A-Z])|([A-Z])([A-Z][a-z])/g, '$1$3 $2$4').toLowerCase();
  return (words.match(/[\p{L}\d]+/gu) ?? []).filter((word) => !IDLE.test(word)).join('');
}
