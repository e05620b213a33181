import { describe, expect, test } from 'vitest';
import { searchSystems } from '../../../../engine/analyses/positions/geodesy/catalog.ts';
import { batchOptions } from '../../../../engine/analyses/positions/options.ts';
import { runPositions } from '../../../../engine/analyses/positions/run.ts';
import { generate } from '../../../../engine/pipeline/generate.ts';
import { collect } from '../../../../engine/table/collect.ts';
import { readParquet } from '../../../../engine/table/duck/duck.ts';
import { toRows } from '../../../../engine/table/table.ts';
import { analyse, csv, inlineContext } from '../../../support/analysis.ts';
import { adit } from '../../../support/cli.ts';
import { hasShared, scratchFolder, shared } from '../../../support/files.ts';

const scratch = scratchFolder();
const run = (rows, options, header = ['lat', 'lon', 'alt'].slice(0, rows[0].length)) =>
  analyse('positions', scratch.write(csv([header, ...rows])), options);
const generated = (options) => scratch.write([...generate('positions', options).chunks].join(''));
const near = (value, digits = 4) => expect.closeTo(value, digits);
const valuesOf = (rows, name) => rows.map((row) => row[name]);
const PRAGUE = [50.1, 14.4, 260];
const KOSICE = [48.7, 21.2, 260];

describe('transformation', () => {
  test.skipIf(!hasShared)('gives the known answer to 0.1 mm, in 2D and 3D', async () => {
    const path = shared('expected', 'positions.csv');
    const [flat] = (await analyse('positions', path, { to: 'EPSG:5514' })).points;
    expect(flat).toMatchObject({ easting: near(flat.easting_2d), northing: near(flat.northing_2d), height: flat.alt });
    const [solid] = JSON.parse(adit(['positions', path, '--to', 'EPSG:5514', '--3d', '--format', 'json']).stdout);
    expect(solid).toMatchObject({
      easting: near(flat.easting_3d),
      northing: near(flat.northing_3d),
      height: near(flat.height_3d),
    });
  });

  test('takes the Czech or the Slovak shift by the place, unless one is forced', async () => {
    const { points, transformation, notes } = await run([PRAGUE, KOSICE, KOSICE], { to: 'EPSG:5514' });
    expect(points[1]).toMatchObject({ easting: near(-267157.82548), northing: near(-1241648.89044) });
    expect(transformation).toMatchObject([
      {
        shift: 'S-JTSK to WGS 84 (5)',
        accuracy_m: 1,
        fixes: 1,
        parameters: '+towgs84=572.213,85.334,461.94,4.9732,1.529,5.2484,3.5378',
      },
      { shift: 'S-JTSK to WGS 84 (4)', accuracy_m: 1, fixes: 2 },
    ]);
    expect(notes).toContain('coordinates jump between them');
    expect((await run([PRAGUE, KOSICE], { to: '5514', shift: ['(5)'] })).transformation).toMatchObject([
      { shift: 'S-JTSK to WGS 84 (5)', accuracy_m: 1 },
      { shift: 'S-JTSK to WGS 84 (5), outside its area', accuracy_m: null },
    ]);
    expect((await run([[49.22, 17.67]], { to: '5514' })).notes).toContain('pass --shift "S-JTSK to WGS 84 (5)"');
  });

  test.each([
    [[52, -1], 'EPSG:27700', /OSGB36 to WGS 84 \(6\); accurate to 2 m[^]*grid file uk_os_OSTN15/],
    [
      PRAGUE,
      '+proj=utm +zone=33 +ellps=intl +towgs84=-87,-98,-121',
      /\+towgs84=-87,-98,-121; its accuracy is not known/,
    ],
    [PRAGUE, '+proj=utm +zone=33 +ellps=intl', /None is known.*its accuracy is not known/],
    [[40.7, -74], 'EPSG:2263', /the unit of easting and northing is the US survey foot/],
    [PRAGUE, 'S-JTSK / Krovak', /easting grows to the west, and northing grows to the south/],
    [[-33.9, 151.2], undefined, /the zone of the mean position, EPSG:32756/],
  ])('of %j to %s says what it did', async (fix, to, words) => expect((await run([fix], { to })).notes).toMatch(words));

  test.each([
    [{ to: 'EPSG:99999' }, 'no geographic, projected or geocentric system has this code'],
    [{ to: 'krovak east' }, 'Near it are EPSG:5514 (S-JTSK / Krovak East North)'],
    [{ to: '+proj=utm +zone=33 +ellps=besel' }, 'its +ellps is not known'],
    [{ to: '+proj=utm +zone=33 +units=yard' }, '+units takes m, km'],
    [{ to: '+proj=tmerc +lon0=15' }, 'Adit does not know +lon0'],
    [{ to: '+proj=nothing' }, 'Adit cannot compute +proj=nothing'],
    [{ to: '+proj=tmerc +ellps=airy +nadgrids=OSTN15.gsb' }, 'needs the grid file OSTN15.gsb'],
    [{ to: '5514', shift: ['S-JTSK'] }, 'name one of "S-JTSK to WGS 84'],
    [{ reference: '95,14' }, 'its coordinates are out of range'],
    [{ histogramMin: 2, histogramMax: 1 }, 'must be above'],
    [{ by: ['colour'] }, 'no column "colour", which --by names'],
    [{ '3d': true }, '--3d needs heights'],
  ])('refuses %j', (options, words) => expect(run([[50, 14]], options)).rejects.toThrow(words));

  test('reads a grid and ECEF, and notices exchanged axes', async () => {
    const { points } = await run(
      [
        [542_000, 6_589_000],
        [6_589_000, 542_000],
      ],
      { from: '3301', to: '4326' },
      ['x', 'y'],
    );
    expect(points).toMatchObject([{ northing: near(59.44, 1), wgs84_lon: near(24.74, 1) }, { problem: 'swapped' }]);
    const [{ easting, northing, height }] = (await run([PRAGUE], { to: '4978' })).points;
    const back = await run([[easting, northing, height]], { to: '4326' }, ['x_ecef', 'y_ecef', 'z_ecef']);
    expect(back.points).toMatchObject([{ easting: near(14.4, 9), northing: near(50.1, 9), height: near(260) }]);
  });

  test.each([
    ['5514', 5514],
    ['sjtsk east north', 5514],
    ['utm 33n wgs84', 32633],
    ['estonian coordinate 1997', 3301],
  ])('searching for %s finds it first', (words, code) => expect(searchSystems(words)[0].code).toBe(`EPSG:${code}`));

  test('a system with two areas of use is found once', () => expect(searchSystems('25833')).toHaveLength(1));
});

describe('deviation', () => {
  test('the mean is right across 180° and round a pole', async () => {
    const across = await run([
      [0, 179.999],
      [0, -179.997],
    ]);
    expect(across.reference).toMatchObject([{ lat: 0, lon: near(-179.999, 9) }]);
    expect(valuesOf(across.points, 'east_m')).toEqual([near(-222.639, 3), near(222.639, 3)]);
    for (const reference of ['mean', 'median']) {
      const { points } = await run(
        [0, 90, 180, -90].map((lon) => [-89.999, lon]),
        { reference },
      );
      expect(valuesOf(points, 'deviation_m')).toEqual(Array(4).fill(near(111.694, 3)));
    }
  });

  test.each([0.01, 30])('on the sphere it is the haversine distance, at %d degrees', async (step) => {
    const { points } = await run([[10 + step, 20 + step, 7]], { reference: '10,20,5', distance: 'sphere' });
    const radians = (degrees) => (degrees * Math.PI) / 180;
    const haversine = Math.sin(radians(step / 2)) ** 2 * (1 + Math.cos(radians(10)) * Math.cos(radians(10 + step)));
    expect(points).toMatchObject([{ deviation_m: near(2 * 6_371_000 * Math.asin(Math.sqrt(haversine)), 5), up_m: 2 }]);
  });

  test('rows with a problem keep their place, are reported, and do not move the mean', async () => {
    const sound = [
      [50.1, 14.4],
      [50.1001, 14.4],
      [50.1, 14.4002],
    ];
    const bad = [
      [0, 0],
      [14.4, 50.1],
      [95, 14.4],
      [50.1, 194.4],
      ['', 14.4],
      ['north', 14.4],
      [40.4, -3.7],
    ];
    const { points, problems, reference, notes } = await run([...bad, ...sound], { to: 'EPSG:5514' });
    const names = ['no fix', 'swapped', 'out of range', 'out of range', 'missing', 'unreadable', 'outside area'];
    expect(problems).toMatchObject(names.map((problem, at) => ({ row: at + 1, problem })));
    expect(points.slice(0, 7)).toMatchObject(
      names.map((problem) => ({ problem, easting: null, deviation_m: null, outlier: null })),
    );
    expect(reference).toEqual((await run(sound, { to: 'EPSG:5514' })).reference);
    expect(notes).toContain('2 rows with coordinates out of range left out of the mean and the statistics: rows 3, 4.');
    expect((await run([...sound, bad[1]])).problems).toEqual([
      { row: 4, problem: 'swapped', lat: '14.4', lon: '50.1' },
    ]);
    expect((await run([bad[6]], { to: '5514', ignoreArea: true })).problems).toEqual([]);
  });

  test.each(['csv', 'jsonl'])(
    'the planted outliers of generated %s are found and ranked, for each station',
    async (format) => {
      const options = { rows: 1500, stations: 3, outliers: 0.02, shift: 0, format };
      const { points, outliers, groups, reference } = await analyse('positions', generated(options), {
        station: 'station',
        outlierFactor: 8,
      });
      expect(valuesOf(points, 'outlier')).toEqual(points.map(({ planted }) => planted === 'outlier'));
      const ranked = points.toSorted((a, b) => b.deviation_m - a.deviation_m);
      expect(valuesOf(ranked, 'rank')).toEqual(ranked.map((_, at) => at + 1));
      expect(outliers).toEqual(
        ranked.filter(({ outlier }) => outlier).map((fix) => ({ ...fix, row: points.indexOf(fix) + 1 })),
      );
      expect([valuesOf(reference, 'station'), groups.length]).toEqual([['S1', 'S2', 'S3'], 4 + 3]);
    },
  );

  test('the planted shift is as large as asked', async () => {
    const { groups } = await analyse('positions', generated({ rows: 2000, outliers: 0, shift: 5 }), {
      by: ['planted'],
    });
    expect(groups[1].mean_east_m - groups[0].mean_east_m).toBeCloseTo(5, 1);
  });

  test('one far fix hides no other, and a set distance replaces the rule', async () => {
    const rows = [...Array(8).fill([50, 14]), [50.001, 14], [51, 14]];
    expect(valuesOf((await run(rows)).outliers, 'row')).toEqual([10, 9]);
    expect(valuesOf((await run(rows, { reference: 'median', outlierDistance: 200 })).outliers, 'row')).toEqual([10]);
  });
});

test("the input's columns come first, and none is lost to a result's name", async () => {
  const { points, columns } = await run([[50, 14, 200, 'x', 'y']], {}, [
    'Latitude (deg)',
    'GPSLongitude',
    'Height',
    'outlier',
    'input_outlier',
  ]);
  expect(Object.keys(points[0]).slice(0, 10).join()).toBe(
    'Latitude (deg),GPSLongitude,input_Height,input_input_outlier,input_outlier,easting,northing,height,deviation_m,outlier',
  );
  expect(columns).toContainEqual({ role: 'height', column: 'input_Height' });
});

test('a log that is too long for memory gives the same tables, with the points on disk', async () => {
  const context = inlineContext();
  const path = generated({ rows: 600, outliers: 0.05 });
  const { large, tables } = await runPositions([path], batchOptions.parse({}), context, 100);
  const { points, ...others } = await analyse('positions', path);
  expect(toRows(await collect(await readParquet(large.points.parquet, context)))).toEqual(points);
  expect(others).toMatchObject(
    Object.fromEntries(Object.entries(tables).map(([name, table]) => [name, toRows(table)])),
  );
  await context.close();
});

test('GeoJSON has WGS 84 longitude and latitude, whatever the input and the target', () => {
  const path = scratch.write(`lat;lon;fix_quality\n50°30'N;14,25;1\n50,5;14,25;0\n`);
  const { stdout } = adit(['positions', path, '--to', '5514', '--format', 'geojson']);
  expect(JSON.parse(stdout)).toMatchObject({
    type: 'FeatureCollection',
    features: [
      { type: 'Feature', geometry: { type: 'Point', coordinates: [14.25, 50.5] }, properties: { lat: `50°30'N` } },
      { geometry: null, properties: { problem: 'no fix' } },
    ],
  });
});

test('a known point with its longitude first gets a warning', async () => {
  const notesWith = async (reference) => JSON.stringify((await run([PRAGUE], { reference })).notes);
  expect(await notesWith('14.4,50.1')).toContain('Write the latitude first');
  expect(await notesWith('50.1,14.4')).not.toContain('Write the latitude first');
});
