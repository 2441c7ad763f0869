import { describe, expect, it } from 'vitest';
import { expectAllClose } from '../support/expect-close';
import { click, codesOf, csv, measurements, read } from './support';

const MATRIX = { covariance: true, n: 80 };
const NAMES = ['calm', 'glad', 'warm', 'bold'];
const R = [1, 0.5, -0.25, 0.1, 0.5, 1, 0.3, 0.2, -0.25, 0.3, 1, 0.4, 0.1, 0.2, 0.4, 1];
const SDS = [0.5, 2, 1.5, 10];
const S = R.map((r, k) => r * SDS[k >> 2] * SDS[k % 4]);
/** A bar stands for a tab. */
const tabs = (text: string) => text.replaceAll('|', '\t');

const CORRELATIONS: Record<string, string> = {
  'a title, a note and subheadings': tabs(`Table 2
Correlations (N = 80)
Variable|1|2|3|4
Moods
1. calm|–
2. glad|.50***|–
Traits
3. warm|−.25*|.30**|–
4. bold|.10|.20†|.40***|–
Note. * p < .05. ** p < .01.`),
  'an upper triangle without its first column': tabs(`|2|3|4
1. calm|.50|-.25|.10
2. glad||.30|.20
3. warm|||.40
4. bold|||`),
  'neither the first row nor the last column': csv(
    ',calm,glad,warm',
    'glad,.5,,',
    'warm,-.25,.3,',
    'bold,.1,.2,.4',
  ),
  'neither the last row nor the first column': csv(
    ',glad,warm,bold',
    'calm,.5,-.25,.1',
    'glad,,.3,.2',
    'warm,,,.4',
  ),
  'numbers in a column of their own, and decimal commas': `;;(1);(2);(3);(4)
(1);calm;1,00;;;
(2);glad;0,50;1,00;;
(3);warm;-0,25;0,30;1,00;
(4);bold;0,10;0,20;0,40;1,00`,
  'reliabilities for some scales': tabs(`|1|2|3|4
1 calm|—
2 glad|.50|(.81)
3 warm|-.25|.30|
4 bold|.10|.20|.40|[.90]`),
  'reliabilities that only a note explains': csv(
    ',calm,glad,warm,bold',
    'calm,.8',
    'glad,.5,.9',
    'warm,-.25,.3,.7',
    'bold,.1,.2,.4,.85',
    'Alphas are on the diagonal.',
  ),
  'a whole matrix with reliabilities': csv(
    ',calm,glad,warm,bold',
    'calm,(.8),.5,-.25,.1',
    'glad,.5,(.9),.3,.2',
    'warm,-.25,.3,(.7),.4',
    'bold,.1,.2,.4,(.85)',
  ),
  'a whole matrix with dashes': csv(
    ',calm,glad,warm,bold',
    'calm,-,.5,-.25,.1',
    'glad,.5,-,.3,.2',
    'warm,-.25,.3,-,.4',
    'bold,.1,.2,.4,-',
  ),
  'p-values in brackets': tabs(`|calm|glad|warm|bold
calm|1
glad|.50 (.001)|1
warm|-.25 (.03)|.30 (.01)|1
bold|.10 (.4)|.20 (.08)|.40 (<.001)|1`),
  "Stata's pwcorr with sig and obs, wrapped": `. pwcorr calm glad warm bold, sig obs

        |   calm    glad    warm
--------+-----------------------
   calm | 1.0000
        |
        |     80
   glad | 0.5000* 1.0000
        | 0.0000
        |     80      80
   warm |-0.2500* 0.3000* 1.0000
        | 0.0250  0.0070
        |     80      80      80
   bold | 0.1000  0.2000  0.4000*
        | 0.3770  0.0750  0.0002
        |     80      80      80

        |   bold
--------+-------
   bold | 1.0000
        |
        |     80`,
  "SAS's PROC CORR": `The CORR Procedure
Simple Statistics
Variable N Mean Std Dev Sum
calm 80 3.1 0.5 248
glad 80 3.2 2.0 256
warm 80 3.3 1.5 264
bold 80 3.4 10 272

Pearson Correlation Coefficients, N = 80
Prob > |r| under H0: Rho=0
         calm     glad     warm     bold
calm  1.00000  0.50000 -0.25000  0.10000
                <.0001   0.0250   0.3770
glad  0.50000  1.00000  0.30000  0.20000
       <.0001            0.0070   0.0750
warm -0.25000  0.30000  1.00000  0.40000
       0.0250   0.0070            0.0002
bold  0.10000  0.20000  0.40000  1.00000
       0.3770   0.0750   0.0002`,
  "jamovi's": tabs(`Correlation Matrix
||calm|glad|warm|bold
calm|Pearson's r|—|||
|df|—|||
|p-value|—|||
glad|Pearson's r|0.500|—||
|df|78|—||
|p-value|< .001|—||
warm|Pearson's r|-0.250|0.300|—|
|df|78|78|—|
|p-value|0.025|0.007|—|
bold|Pearson's r|0.100|0.200|0.400|—
|df|78|78|78|—
|p-value|0.377|0.075|< .001|—`),
  "SPSS's, statistic by statistic": tabs(`||calm|glad|warm|bold
Pearson Correlation|calm|1,000|,500|-,250|,100
|glad|,500|1,000|,300|,200
|warm|-,250|,300|1,000|,400
|bold|,100|,200|,400|1,000
Sig. (1-tailed)|calm|.|,000|,012|,188
|glad|,000|.|,003|,037
|warm|,012|,003|.|,000
|bold|,188|,037|,000|.
N|calm|80|80|80|80
|glad|80|80|80|80
|warm|80|80|80|80
|bold|80|80|80|80`),
  'rows of figures in any language': tabs(`||calm|glad|warm|bold
calm|Correlazione|1|.5|-.25|.1
|Sign. a due code||.001|.02|.4
glad|Correlazione|.5|1|.3|.2
|Sign. a due code|.001||.01|.08
warm|Correlazione|-.25|.3|1|.4
|Sign. a due code|.02|.01||.001
bold|Correlazione|.1|.2|.4|1
|Sign. a due code|.4|.08|.001|`),
  "R's, in three blocks": `> cor(moods)
      calm glad
calm  1.00  0.5
glad  0.50  1.0
warm -0.25  0.3
bold  0.10  0.2
      warm
calm -0.25
glad  0.30
warm  1.00
bold  0.40
     bold
calm  0.1
glad  0.2
warm  0.4
bold  1.0`,
  "pandas's, wrapped": `      calm  glad  \\
calm  1.00   0.5
glad  0.50   1.0
warm -0.25   0.3
bold  0.10   0.2

      warm  bold
calm -0.25   0.1
glad  0.30   0.2
warm  1.00   0.4
bold  0.40   1.0`,
  'ones, but for the last column': tabs(`|1|2|3
1. calm|1.00
2. glad|.50|1.00
3. warm|-.25|.30|1.00
4. bold|.10|.20|.40`),
  'NA from the diagonal on': csv(
    ',calm,glad,warm,bold',
    'calm,NA,NA,NA,NA',
    'glad,.5,NA,NA,NA',
    'warm,-.25,.3,NA,NA',
    'bold,.1,.2,.4,NA',
  ),
  'reliabilities that are spelled out': tabs(`|1|2|3|4
1. calm|α = .8
2. glad|.50|α = .9
3. warm|-.25|.30|α = .7
4. bold|.10|.20|.40|α = .85`),
  "JASP's, with counts first": csv(
    "Pearson's Correlations",
    'Variable,,calm,glad,warm,bold',
    ...NAMES.flatMap((name, i) => [
      `${i + 1}. ${name},n,${'80,'.repeat(i)}—`,
      `,Pearson's r,${[...R.slice(4 * i, 5 * i), '—'].join()}`,
      `,p-value,${'< .001,'.repeat(i)}—`,
    ]),
  ),
  "knitr's": `##       calm glad warm bold
## calm  1.00
## glad  0.50  1.0
## warm -0.25  0.3  1.0
## bold  0.10  0.2  0.4  1.0`,
  Markdown: `| | 1 | 2 | 3 |
|:--|--:|--:|--:|
| 1. calm | | | |
| 2. glad | .50 | | |
| 3. warm | -.25 | .30 | |
| 4. bold | .10 | .20 | .40 |`,
  LaTeX: String.raw` & 1 & 2 & 3 & 4 \\
\hline
calm & 1 & & & \\
glad & $.50^{**}$ & 1 & & \\
warm & $-.25$ & .30 & 1 & \\
bold & .10 & .20 & .40 & 1 \\`,
};

const COVARIANCES: Record<string, string> = {
  'M and SD copied from a PDF': `Variable M SD α 1 2 3
1. calm 3.10 0.50 .80
2. glad 3.20 2.00 — .50 **
3. warm 3.30 1.50 .75 -.25* .30**
4. bold 41.0 10.0 .90 .10 .20 .40**`,
  'M (SD), a range, and intervals': tabs(`|M (SD)|Range|1|2|3
1. calm|3.1 (0.5)|1–5|||
2. glad|3.2 (2.0)|1–9|.50**||
|||[.31, .65]||
3. warm|3.3 (1.5)|1–7|-.25*|.30**|
|||[-.45, -.03]|[.09, .49]|
4. bold|41 (10)|0–99|.10|.20|.40**
|||[-.12, .31]|[-.02, .40]|[.20, .57]`),
  'M and SD on the right': csv(
    ',calm,glad,warm,bold,Mean,S.D.',
    'calm,1,.5,-.25,.1,3,.5',
    'glad,,1,.3,.2,3,2',
    'warm,,,1,.4,3,1.5',
    'bold,,,,1,41,10',
  ),
  'M and SD below, with bare reliabilities': `      1    2    3    4
calm  .80
glad  .50  .90
warm -.25  .30  .70
bold  .10  .20  .40  .85
M    3.10 3.20 3.30 41.0
SD   0.50 2.00 1.50 10.0`,
  'a name of two words between blanks': `Variable Mean Std. Dev. 1 2 3 4
1. calm 3.1 0.5 1
2. glad 3.2 2.0 .50 1
3. warm 3.3 1.5 -.25 .30 1
4. bold 41.0 10.0 .10 .20 .40 1`,
  'M, SD and N below the whole of it': csv(
    'Variable,calm,glad,warm,bold',
    NAMES.map((name, i) => [name, ...R.slice(4 * i, 4 * i + 4)]),
    'Mean,3,3,3,41',
    [['SD', ...SDS]],
    'N,80,80,80,80',
  ),
  'covariances beside their SDs': csv(
    'Variable,M,SD,1,2,3,4',
    'calm,3,.5,.25',
    'glad,3,2,.5,4',
    'warm,3,1.5,-.1875,.9,2.25',
    'bold,41,10,.5,4,6,100',
  ),
};

describe.each([
  [CORRELATIONS, R],
  [COVARIANCES, S],
])('a printed matrix', (forms, expected) => {
  it.each(Object.entries(forms))('with %s is recognised, and read', async (_, content) => {
    await expect(read(content)).rejects.toThrow(/printed.*of 4 variables.*--covariance/);
    const { sample } = await read(content, MATRIX);
    expect(sample.variables).toEqual(NAMES);
    expectAllClose(sample.strata[0].covariance.data, expected);
  });
});

it('keeps names of several words, and names that end in numbers or are N and P', async () => {
  const names = async (...lines: string[]) =>
    (await read(lines.join('\n'), MATRIX)).sample.variables;
  expect(await names('1 2 3', '1. Job pay —', '2. Job stress .5 —', '3. Age .1 .2 —')).toEqual([
    'Job pay',
    'Job stress',
    'Age',
  ]);
  expect(await names('Item 1 1.0', 'Item 2 .5 1.0', 'Item 3 .1 .2 1.0')).toEqual([
    'Item 1',
    'Item 2',
    'Item 3',
  ]);
  expect(await names(',K,N,P', 'K,1', 'N,.5,1', 'P,.1,.2,1')).toEqual(['K', 'N', 'P']);
  expect(await names('K,1', 'N,.5,1', 'P,.1,.2,1')).toEqual(['K', 'N', 'P']);
  expect(await names(',1,2,3', 'K,1', 'N,.5,1', 'P,.1,.2,1')).toEqual(['K', 'N', 'P']);
  expect(
    await names(
      '     [,1] [,2]',
      '[1,] 1 .5',
      '[2,] .5 1',
      '[3,] .1 .2',
      '     [,3]',
      '[1,] .1',
      '[2,] .2',
      '[3,] 1',
    ),
  ).toEqual(['x1', 'x2', 'x3']);
});

it.each(['\t', ' '])('keeps names with figures and signs in them, between %j', async (between) => {
  const content = 'Variable|1|2|3\n1. Time 1 stress|—\n2. Pay|.5|—\n3. Sex (1 = female)|.1|.2|—';
  const { sample } = await read(content.replaceAll('|', between), MATRIX);
  expect(sample.variables).toEqual(['Time 1 stress', 'Pay', 'Sex (1 = female)']);
  expectAllClose(sample.strata[0].covariance.data, [1, 0.5, 0.1, 0.5, 1, 0.2, 0.1, 0.2, 1]);
});

it('says what it assumed, and offers the n that is printed', async () => {
  expect(codesOf(await read(CORRELATIONS['reliabilities for some scales'], MATRIX))).toEqual([
    'printed-matrix',
  ]);
  expect(codesOf(await read(CORRELATIONS["SAS's PROC CORR"], MATRIX))).toEqual(['skipped-lines']);
  for (const form of ["SAS's PROC CORR", "SPSS's, statistic by statistic"])
    expect((await click(CORRELATIONS[form], /matrix/)).sample.strata[0].n).toBe(80);
});

it('takes the comma in an SD for thousands where the correlations have points', async () => {
  const content = tabs('|M|SD|1|2\n1. pay|9,100|1,200|—\n2. age|41.0|10.0|.50|—');
  const { sample } = await read(content, MATRIX);
  expectAllClose(sample.strata[0].covariance.data, [1200 ** 2, 6000, 6000, 100]);
});

it('leaves small variances on the diagonal', async () => {
  const { sample } = await read(csv(',a,b', 'a,.8', 'b,.1,.6'), MATRIX);
  expect([...sample.strata[0].covariance.data]).toEqual([0.8, 0.1, 0.1, 0.6]);
});

it.each([
  ['a slip in its last row', csv(',a,b,c,d', 'a,1', 'b,.5,1', 'c,.1,.2,1', 'd,.1,.2x2,.3,1')],
  ['a gap off the diagonal', csv(',a,b,c', 'a,1', 'b,.5,1', 'c,,.2,1')],
  ['a dash off the diagonal', csv(',a,b,c', 'a,1', 'b,.5,1', 'c,-,.2,1')],
  ['the same between blanks', 'a 1\nb .5 1\nc - .2 1\n'],
  ['a minus that has come loose', '1 2 3\n1. a 1\n2. b − .5 1\n3. c .1 .2 1\n'],
  ['a gap in its last row, between blanks', 'a 1\nb .5 1\nc .2 1\n'],
  ['rows in another order', csv(',a,b,c', 'b,1', 'a,.5,1', 'c,.1,.2,1')],
  ['two different triangles', csv(',a,b,c', 'a,-,.4,.3', 'b,.5,-,.1', 'c,.1,.2,-')],
])('refuses one with %s', async (_, content) => {
  await expect(read(content, MATRIX)).rejects.toThrow();
});

it('reads observations that have their correlations below them', async () => {
  const content = csv('a,b,c', measurements(12, 3), '', ',a,b,c', 'a,1', 'b,.5,1', 'c,.1,.2,1');
  expect((await read(content)).sample.strata[0].n).toBe(12);
});
