// The module's entry points. Objects and arrays cross to the caller as addresses.
import { Doubles, Floats, Ints } from './arrays';
import { Enumerator } from './enumerator';
import { GapFiller, Moments } from './gap-filler';
import { GraphMatcher } from './graph-matcher';
import { ImageOdds } from './image-odds';
import { IncrementalScorer } from './incremental-scorer';
import { Relabeller } from './relabeller';
import { RingAnnealer } from './ring-annealer';
import { RingThreader } from './ring-threader';
import { ScoreModel } from './score-model';
import { SoftMatcher } from './soft-matcher';
import { BatchResiduals } from './batch-residuals';

/** Frees every object. */
export function clear(): void {
  // @ts-expect-error The standard library has it, but its declarations do not.
  heap.reset();
}

export function createModel(size: i32, termCount: i32): ScoreModel {
  return new ScoreModel(size, termCount);
}

export function modelConstants(model: ScoreModel): Doubles {
  return model.constants;
}

export function modelMatrix(model: ScoreModel, term: i32): Doubles {
  return model.matrices[term];
}

export function modelWeights(model: ScoreModel, term: i32): Doubles {
  return model.weights[term];
}

export function createScorer(model: ScoreModel): IncrementalScorer {
  return new IncrementalScorer(model);
}

export function scorerPermutation(scorer: IncrementalScorer): Ints {
  return scorer.state.permutation;
}

export function scorerVariables(scorer: IncrementalScorer): Ints {
  return scorer.state.variables;
}

export function scorerLengths(scorer: IncrementalScorer): Ints {
  return scorer.state.lengths;
}

export function scorerCycleOf(scorer: IncrementalScorer): Ints {
  return scorer.state.cycleOf;
}

export function scorerPositionOf(scorer: IncrementalScorer): Ints {
  return scorer.state.positionOf;
}

export function scorerEditVariables(scorer: IncrementalScorer): Ints {
  return scorer.edit.variables;
}

export function rebuild(scorer: IncrementalScorer): f64 {
  scorer.rebuild();
  return scorer.score;
}

export function proposeEdit(
  scorer: IncrementalScorer,
  firstRemoved: i32,
  secondRemoved: i32,
  firstLength: i32,
  secondLength: i32,
): f64 {
  scorer.edit.firstRemoved = firstRemoved;
  scorer.edit.secondRemoved = secondRemoved;
  scorer.edit.firstLength = firstLength;
  scorer.edit.secondLength = secondLength;
  return scorer.proposeEdit();
}

export function proposeJoin(scorer: IncrementalScorer, x: i32, y: i32): f64 {
  return scorer.proposeJoin(x, y);
}

export function proposeSwap(scorer: IncrementalScorer, x: i32, y: i32): f64 {
  return scorer.proposeSwap(x, y);
}

export function accept(scorer: IncrementalScorer): f64 {
  scorer.accept();
  return scorer.score;
}

export function cycleCount(scorer: IncrementalScorer): i32 {
  return scorer.state.ranks[1];
}

export function parameters(scorer: IncrementalScorer): i32 {
  return scorer.parameters;
}

export function logGenerators(scorer: IncrementalScorer): f64 {
  return scorer.logGenerators;
}

export function logGeneratorsChange(scorer: IncrementalScorer): f64 {
  return scorer.logGeneratorsChange;
}

export function scorerWork(scorer: IncrementalScorer): f64 {
  return scorer.work();
}

export function createEnumerator(model: ScoreModel, keep: i32): Enumerator {
  return new Enumerator(model, keep);
}

/** The number of groups scored, negated if the caller stopped the run. */
export function enumerate(enumerator: Enumerator, shard: i32, shardCount: i32): f64 {
  enumerator.run(shard, shardCount);
  return f64(enumerator.isStopped ? -enumerator.groups : enumerator.groups);
}

export function bestScores(enumerator: Enumerator): Doubles {
  return enumerator.best.scores;
}

export function bestPermutations(enumerator: Enumerator): Ints {
  return enumerator.best.permutations;
}

export function logMassByParameters(enumerator: Enumerator): Doubles {
  return enumerator.logMassByParameters;
}

export function logMassByOrbit(enumerator: Enumerator): Doubles {
  return enumerator.logMassByOrbit;
}

export function createMatcher(size: i32, selfCost: f32): GraphMatcher {
  const matcher = new GraphMatcher(size);
  matcher.selfCost = selfCost;
  return matcher;
}

export function matcherStride(matcher: GraphMatcher): i32 {
  return matcher.stride;
}

export function matcherGraph(matcher: GraphMatcher): Floats {
  return matcher.graph;
}

export function matcherAffinity(matcher: GraphMatcher): Floats {
  return matcher.affinity;
}

export function matcherMap(matcher: GraphMatcher): Ints {
  return matcher.map;
}

export function matcherCommuting(matcher: GraphMatcher): Ints {
  return matcher.commuting;
}

export function compareRows(matcher: GraphMatcher): void {
  matcher.compareRows();
}

export function grow(
  matcher: GraphMatcher,
  u: i32,
  v: i32,
  affinityWeight: f32,
  contrast: f32,
  temperature: f32,
  seed: i32,
): void {
  matcher.grow(u, v, matcher.affinity, affinityWeight, contrast, temperature, seed);
}

export function reassign(matcher: GraphMatcher): i32 {
  return matcher.reassign();
}

export function mismatch(matcher: GraphMatcher): f64 {
  return matcher.mismatch();
}

export function createSoftMatcher(matcher: GraphMatcher): SoftMatcher {
  return new SoftMatcher(matcher);
}

export function matchSoftly(soft: SoftMatcher, affinityScale: f32, lastGain: f32, seed: i32): bool {
  return soft.run(affinityScale, lastGain, seed);
}

export function matcherWork(matcher: GraphMatcher): f64 {
  return matcher.work();
}

export function createThreader(
  size: i32,
  widest: i32,
  reliability: f32,
  diagonalReliability: f32,
): RingThreader {
  return new RingThreader(size, widest, reliability, diagonalReliability);
}

export function threaderStride(threader: RingThreader): i32 {
  return threader.stride;
}

export function threaderEntries(threader: RingThreader): Floats {
  return threader.entries;
}

export function threaderDiagonal(threader: RingThreader): Floats {
  return threader.diagonal;
}

export function threaderOrder(threader: RingThreader): Ints {
  return threader.order;
}

export function threaderEvidence(threader: RingThreader): Floats {
  return threader.evidence;
}

export function thread(threader: RingThreader, length: i32, width: i32, seed: i32): i32 {
  return threader.run(length, width, seed);
}

export function threaderWork(threader: RingThreader): f64 {
  return f64(threader.work);
}

export function createAnnealer(size: i32): RingAnnealer {
  return new RingAnnealer(size);
}

export function annealerStride(annealer: RingAnnealer): i32 {
  return annealer.stride;
}

export function annealerEntries(annealer: RingAnnealer): Floats {
  return annealer.entries;
}

export function annealerOrder(annealer: RingAnnealer): Ints {
  return annealer.order;
}

export function annealRing(annealer: RingAnnealer, sweeps: i32, seed: i32): bool {
  return annealer.run(sweeps, seed);
}

export function annealerWork(annealer: RingAnnealer): f64 {
  return f64(annealer.work);
}

export function createResiduals(
  values: i32,
  entries: i32,
  classes: i32,
  batches: i32,
): BatchResiduals {
  return new BatchResiduals(values, entries, classes, batches);
}

export function residualValues(residuals: BatchResiduals): Floats {
  return residuals.values;
}

export function residualEntries(residuals: BatchResiduals): Ints {
  return residuals.entries;
}

export function residualClasses(residuals: BatchResiduals): Ints {
  return residuals.classes;
}

export function residualSigns(residuals: BatchResiduals): Ints {
  return residuals.signs;
}

export function residualMembers(residuals: BatchResiduals): Ints {
  return residuals.members;
}

export function residualSquares(residuals: BatchResiduals): Doubles {
  return residuals.squares;
}

export function takeResiduals(residuals: BatchResiduals, a: i32): void {
  residuals.take(a);
}

export function residualProduct(residuals: BatchResiduals, a: i32, b: i32): f64 {
  return residuals.product(a, b);
}

export function addResiduals(
  residuals: BatchResiduals,
  a: i32,
  own: f64,
  shared: f64,
  factor: f64,
): void {
  residuals.addToSum(a, own, shared, factor);
}

export function squareResiduals(residuals: BatchResiduals, factor: f64): void {
  residuals.squareSum(factor);
}

export function createRelabeller(size: i32, classes: i32): Relabeller {
  return new Relabeller(size, classes);
}

export function relabellerMatrix(relabeller: Relabeller): Doubles {
  return relabeller.matrix;
}

export function relabellerColours(relabeller: Relabeller): Ints {
  return relabeller.colours;
}

export function relabellerSigns(relabeller: Relabeller): Ints {
  return relabeller.signs;
}

export function relabellerOccupant(relabeller: Relabeller): Ints {
  return relabeller.occupant;
}

export function startRelabelling(relabeller: Relabeller): void {
  relabeller.start();
}

export function misfitAt(relabeller: Relabeller, place: i32): f64 {
  return relabeller.misfitAt(place);
}

export function offerSwaps(relabeller: Relabeller, place: i32): i32 {
  return relabeller.offerSwaps(place);
}

export function createOdds(size: i32): ImageOdds {
  return new ImageOdds(size);
}

export function oddsEntries(odds: ImageOdds): Doubles {
  return odds.entries;
}

export function oddsPriors(odds: ImageOdds): Doubles {
  return odds.priors;
}

export function oddsMap(odds: ImageOdds): Ints {
  return odds.map;
}

export function oddsSigns(odds: ImageOdds): Ints {
  return odds.signs;
}

export function oddsPlaced(odds: ImageOdds): Ints {
  return odds.placed;
}

export function oddsChosen(odds: ImageOdds): Ints {
  return odds.chosen;
}

export function startOdds(
  odds: ImageOdds,
  bonus: f64,
  cross: f64,
  square: f64,
  signCost: f64,
): void {
  odds.start(bonus, cross, square, signCost);
}

export function addAnchor(odds: ImageOdds, a: i32): void {
  odds.addAnchor(a);
}

export function chooseImages(odds: ImageOdds, clearLead: f64): i32 {
  return odds.choose(clearLead);
}

export function removePlaced(odds: ImageOdds, x: i32): void {
  odds.remove(x);
}

export function meritOfPlaced(odds: ImageOdds, count: i32): f64 {
  return odds.merit(count);
}

export function createGapFiller(size: i32, rows: i32): GapFiller {
  return new GapFiller(size, rows);
}

export function fillerValues(filler: GapFiller): Doubles {
  return filler.values;
}

export function fillerMean(filler: GapFiller): Doubles {
  return filler.mean;
}

export function fillerMatrix(filler: GapFiller, isPrecision: bool): Doubles {
  return isPrecision ? filler.precision : filler.covariance;
}

export function fillRows(filler: GapFiller, rows: i32): f64 {
  filler.addRows(rows);
  return filler.logDeterminant;
}

export function fillerMoments(filler: GapFiller, isWhitened: bool): Moments {
  return isWhitened ? filler.whitened : filler.filled;
}

export function finishMoments(moments: Moments): i32 {
  moments.finish();
  return moments.count;
}

export function momentsSum(moments: Moments): Doubles {
  return moments.sum;
}

export function momentsNegated(moments: Moments): Doubles {
  return moments.negated;
}
