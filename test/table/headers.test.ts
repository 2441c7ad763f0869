import { expect, it } from 'vitest';
import { click, codesOf, csv, expectRows, measurements, read, text } from './support';

const rows = measurements(24, 4);
const labelled = rows.map((row, k) => [`s${k}`, ...row]);
const counted = rows.map((row, k) => [k + 1, ...row]);
const ABCD = 'north|east|south|west';

it.each<[string, string, string]>([
  ['two levels', csv('left,left,right,right', 'x,y,x,y', rows), 'left x|left y|right x|right y'],
  [
    'merged cells',
    text(';', 'links;;rechts;', 'Länge;Breite;Länge;Breite', rows),
    'links Länge|links Breite|rechts Länge|rechts Breite',
  ],
  [
    'a level that looks like units',
    csv('id,arm,,leg,', ',min,max,min,max', labelled),
    'arm min|arm max|leg min|leg max',
  ],
  [
    'three levels with gaps',
    csv(',pre,,,post', ',arm,,leg,arm', 'id,L,R,L,L', labelled),
    'pre arm L|pre arm R|pre leg L|post arm L',
  ],
  [
    "pandas' levels and index name",
    csv('side,L,L,R,R', 'axis,x,y,x,y', 'frame,,,,', counted),
    'L x|L y|R x|R y',
  ],
  [
    'years over words',
    csv(',2019,,2020,', 'region,men,women,men,women', labelled),
    '2019 men|2019 women|2020 men|2020 women',
  ],
  [
    'spans over distinct names',
    csv(',Mood,,Sleep,', 'id,calm,glad,early,deep', labelled),
    'Mood calm|Mood glad|Sleep early|Sleep deep',
  ],
  ['spans over doses', csv(',A,,B,', 'dose,5,50,5,50', labelled), 'A 5|A 50|B 5|B 50'],
  [
    'repeats over times',
    text('\t', 'wt\twt\tko\tko', '0\t24\t0\t24', rows),
    'wt 0|wt 24|ko 0|ko 24',
  ],
  [
    'years over units',
    csv('region,2019,2020,2021,2022', ',kg,kg,kg,kg', labelled),
    '2019 kg|2020 kg|2021 kg|2022 kg',
  ],
  [
    'a motion capture file',
    csv(
      'Format Version,1.23,Take Name,walk',
      '',
      ',Marker,Marker,Marker,Marker',
      ',hip,hip,knee,knee',
      ',Position,Position,Position,Position',
      'Frame,X,Y,X,Y',
      counted,
    ),
    'hip X|hip Y|knee X|knee Y',
  ],
  ['years in any steps', csv('geo,2022,2020,2015,2000', labelled), '2022|2020|2015|2000'],
  [
    'settings, then markers',
    csv(
      'Rate,Frames,Markers,Units,First',
      '60,240,2,900,1',
      'Frame,hip,,knee,',
      ',X,Y,X,Y',
      '',
      counted,
    ),
    'hip X|hip Y|knee X|knee Y',
  ],
  [
    'a line that is labelled as units',
    csv('id,north,east,south,west', 'Unit,furlong,,,', labelled),
    ABCD,
  ],
  ['the size of the table', text(' ', '24 4', rows), 'x1|x2|x3|x4'],
  ["a plotting program's commands", text(' ', '@ s0 legend "a"', '@TYPE xy', rows), 'x1|x2|x3|x4'],
  ['unlike units', csv('north,east,south,west', 'mm,kg,°C,m/s', rows), ABCD],
  ['units above the names', csv('mm,kg,°C,m/s', 'north,east,south,west', rows), ABCD],
  ['units below a blank line', csv('north,east,south,west', '', '[mm],[kg],[K],[s]', rows), ABCD],
  ['one unit', csv('id,north,east,south,west', ',,,%,', labelled), ABCD],
  ['units with dashes and a 1', csv('north,east,south,west', '-,1,mm,kg', rows), ABCD],
  ['commented names and units', text('  ', '# north east south west', '# m s kg K', rows), ABCD],
  ['commented names over plain units', csv('#north,east,south,west', 'mm,kg,hPa,m/s', rows), ABCD],
  [
    'a comment after the names',
    text(' ', '# north east south west', '# sampled at 10 Hz', rows),
    ABCD,
  ],
  ['a list of columns', text(' ', '# Columns: north east south west', rows), ABCD],
  ["a logger's line", csv('HOBO,U12,10422,Shed', 'north,east,south,west', 'V,V,V,V', rows), ABCD],
  [
    'a short TOA5 file',
    csv(
      '"TOA5","a","CR6","77","Std","CPU:x","5","T"',
      'RECORD,north,east,south,west',
      'RN,mV,mV,mV,mV',
      ',Smp,Smp,Smp,Smp',
      counted,
    ),
    ABCD,
  ],
  ['a padded setting', csv('Operator,Ann,,', 'north,east,south,west', rows), ABCD],
  [
    'descriptions',
    csv('north,east,south,west', 'to the north,to the east,to the south,to the west', rows),
    ABCD,
  ],
  [
    'settings for each channel',
    csv(
      'Channel,A0,A1,A2,A3',
      'Gain,2,2,4,4',
      'Offset,0,0,0,0',
      '',
      'id,north,east,south,west',
      labelled,
    ),
    ABCD,
  ],
  [
    'the same with no gap',
    csv('Channel,A0,A1,A2,A3', 'Gain,2,2,4,4', 'id,north,east,south,west', labelled),
    ABCD,
  ],
  [
    'a long preamble',
    csv(
      Array.from({ length: 600 }, (_, k) => [`key${k}`, k]),
      'north,east,south,west',
      rows,
    ),
    ABCD,
  ],
  [
    'annotations in words and numbers',
    csv('gene,north,east,south,west', 'age,31,45,62,28', 'sex,M,F,F,M', 'batch,1,1,2,2', labelled),
    ABCD,
  ],
  [
    'a GCT file with numeric metadata',
    text(
      '\t',
      '#1.3',
      '24\t4\t1\t1',
      'id\tscore\tnorth\teast\tsouth\twest',
      'purity\tna\t20.11\t19.52\t21.03\t18.75',
      rows.map((row, k) => [`g${k}`, (k * 7) % 5, ...row]),
    ),
    ABCD,
  ],
  ['names that look like flagged numbers', csv('10 s,20 s,30 s,40 s', rows), '10 s|20 s|30 s|40 s'],
  ['names that look like units', csv('m,s,g,K', rows), 'm|s|g|K'],
  [
    'names after a percent sign',
    csv('% fat,% salt,% ash,% water', rows),
    '% fat|% salt|% ash|% water',
  ],
  [
    'controls in names',
    csv('no\u202Erth,ea\u009Bst,south\u0007,west', rows),
    'north|ea st|south|west',
  ],
  ['a comment of four words', text(' ', '# recorded on the roof', rows), 'x1|x2|x3|x4'],
  [
    'a comment of four pieces',
    text(', ', '% rate = 10, gain = 2, mode = a, unit = V', rows),
    'x1|x2|x3|x4',
  ],
  ['a comment of fewer pieces', csv('// rig 2, north wall, spring', rows), 'x1|x2|x3|x4'],
])('names the columns under %s', async (_, content, names) => {
  const reading = await read(content);
  expect(reading.sample.variables.join('|')).toBe(names);
  expectRows(reading, rows);
});

it('takes a repeated series for a level even among whole numbers', async () => {
  const counts = measurements(24, 6).map((row) => row.map((cell) => Math.round(Number(cell))));
  const content = csv('A,A,A,B,B,B', '18,20,22,18,20,22', counts);
  expectRows(await read(content), counts);
  const kept = await click(content, /Use line 2/);
  expectRows(kept, [[18, 20, 22, 18, 20, 22], ...counts]);
  expect(kept.sample.variables[1]).toBe('A_2');
});

it('uses a first row that may be an annotation or a baseline, and says so', async () => {
  const content = csv('north,east,south,west', '100,100,100,100', rows);
  const reading = await read(content);
  expectRows(reading, [[100, 100, 100, 100], ...rows]);
  expect(codesOf(reading)).toEqual(['doubtful-lines']);
  expectRows(await click(content, /Leave it out/), rows);
});

it('does not take an early row of words for the header', async () => {
  const content = csv(
    'id,north,east,south,west',
    labelled.slice(0, 2),
    'x,lost,lost,lost,lost',
    labelled.slice(2),
  );
  await expect(read(content)).rejects.toThrow(/Line 4.*"lost" is not a number/);
  expectRows(await click(content, /as missing/), rows);
});

it('takes uneven doses for names, but not whole numbers that rise as the rows do', async () => {
  const rows = measurements(8, 4);
  const doses = await read(csv('0,15,30,60', rows));
  expect([doses.sample.variables.join(), ...codesOf(doses)]).toEqual([
    '0,15,30,60',
    'numeric-header',
  ]);
  const growth = rows.map((row) => row.map((value, j) => (Number(value) + 20 * j).toFixed(2)));
  expectRows(await read(csv('21,39,62,80', growth)), [[21, 39, 62, 80], ...growth]);
});
