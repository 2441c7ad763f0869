import type { Symmetry } from '../../../core/symmetry/symmetry';
import type { Result } from '../../result';
import { RELEASE } from '../../schema/release';
import {
  checksumOf,
  GENERATORS_NOTE,
  linesOf,
  literal,
  MISMATCH,
  recipeOf,
  wrapped,
  type Recipe,
} from './recipe';

const vector = (items: readonly (string | number)[]): string => `c(${wrapped(items)})`;

const PROJECT = `# Averages each entry with those that the symmetry makes equal to it, up to sign.
project <- function(S) {
  label <- pmin(row(S), col(S)) * nrow(S) + pmax(row(S), col(S))
  repeat {
    before <- label
    for (g in generators) {
      moved <- outer(sign(g), sign(g)) * label[abs(g), abs(g)]
      label <- ifelse(moved == -label, 0, ifelse(abs(moved) < abs(label), moved, label))
    }
    if (all(label == before)) break
  }
  S[] <- sign(label) * ave(c(sign(label) * S), as.integer(abs(label)))
  S
}`;

/** Base R that leaves the estimate under the symmetry in `estimate`, and prints it as CSV. */
export function rScript(result: Result, { generators }: Symmetry): string {
  const images = generators.map(
    ({ images: own, signs }) =>
      `  ${vector(Array.from(own, (image, j) => signs[j] * (image + 1)))}`,
  );
  return linesOf(
    `# The covariance under a symmetry. Written by Permutation Symmetry ${RELEASE}; needs only base R.`,
    rSamples(result),
    '',
    GENERATORS_NOTE,
    `generators <- list(\n${images.join(',\n')}\n)`,
    '',
    PROJECT,
    '',
    result.sample.groups.length > 1
      ? 'estimate <- lapply(samples, project)  # one for each group\nwrite.csv(do.call(rbind, estimate))'
      : 'estimate <- project(samples[[1]])\nwrite.csv(estimate)',
    '',
  );
}

/** R that sets `variables`, and for each group of rows its covariance in `samples` and its size in `n`. */
export function rSamples(result: Result): string {
  const recipe = recipeOf(result);
  const { groups } = result.sample;
  const names = `variables <- ${vector(result.variables.map(literal))}`;
  if (typeof recipe !== 'string') return reading(result, recipe, names);
  const matrices = groups.map(({ covariance }) => `  ${vector(covariance.flat())}`);
  return linesOf(
    `# It does not read the table, since ${recipe}. It holds the sample covariance instead.`,
    names,
    `n <- ${vector(groups.map((group) => group.n))}`,
    `samples <- lapply(list(\n${matrices.join(',\n')}\n), matrix, nrow = length(variables), dimnames = list(variables, variables))`,
    groups.length > 1 && `names(samples) <- ${vector(groups.map(({ name }) => literal(name)))}`,
  );
}

/** A pattern that passes over whole quoted fields, and matches any other quotation mark. */
function strayQuotes(separator: string): string {
  return `(?<![^\\n${separator || '\\s'}]) *"(?:[^"]++|"")*+"(*SKIP)(*F)|"`;
}

function reading(result: Result, recipe: Recipe, names: string): string {
  const { columns, groupColumn, missing, factors, skipped } = recipe;
  const { rows, size } = checksumOf(result);
  const dropped = [
    `seq_len(${recipe.firstLine - 1})`,
    ...skipped.map(({ first, last }) =>
      first === last ? first : `${first}:${last ?? `max(${first}, length(lines))`}`,
    ),
  ];
  const isWide = recipe.encoding.startsWith('utf-16');
  return linesOf(
    '# Run it in the folder of the table, or give the path: Rscript THIS.R TABLE',
    `path <- c(commandArgs(trailingOnly = TRUE), ${literal(result.input.name)})[1]`,
    names,
    `columns <- ${vector(columns)}`,
    '',
    isWide
      ? `lines <- readLines(input <- gzfile(path, encoding = ${literal(recipe.encoding)}), warn = FALSE)\nclose(input)`
      : `lines <- iconv(readLines(path, warn = FALSE), ${literal(recipe.encoding)}, "UTF-8", sub = "?")`,
    `lines <- sub("^\\ufeff", "", lines[!seq_along(lines) %in% ${vector(dropped)}])`,
    recipe.hasComments && 'lines <- lines[!grepl("^\\\\s*#", lines)]',
    '# A quotation mark inside a field, as in 5", opens no quotation.',
    `lines <- gsub(${literal(strayQuotes(recipe.separator))}, "", paste(lines, collapse = "\\n"), perl = TRUE, useBytes = TRUE)`,
    'Encoding(lines) <- "UTF-8"',
    `cells <- scan(text = lines, what = as.list(character(${recipe.width})), sep = ${literal(recipe.separator)}, quote = "\\"",`,
    '              fill = TRUE, flush = TRUE, quiet = TRUE)',
    'number <- function(text) {',
    missing.length > 0 &&
      `  text[tolower(trimws(text)) %in% tolower(${vector(missing.map(literal))})] <- NA`,
    ...recipe.units.map((unit) => `  text <- gsub(${literal(unit)}, "", text, fixed = TRUE)`),
    `  text <- gsub("[${recipe.hasDecimalComma ? '.' : ','}' \\u00a0\\u2009\\u202f\\u2019]", "", gsub("\\u2212", "-", text))`,
    `  value <- suppressWarnings(as.numeric(${recipe.hasDecimalComma ? 'chartr(",", ".", text)' : 'text'}))`,
    missing.length > 0 &&
      `  value[value %in% suppressWarnings(as.numeric(${vector(missing.map(literal))}))] <- NA`,
    '  value',
    '}',
    'X <- do.call(cbind, lapply(cells[columns], number))',
    factors && `X <- sweep(X, 2, ${vector(factors)}, "*")`,
    'colnames(X) <- variables',
    groupColumn === undefined
      ? 'tables <- list(X[complete.cases(X), , drop = FALSE])'
      : linesOf(
          `group <- factor(trimws(cells[[${groupColumn}]]), levels = ${vector(result.sample.groups.map(({ name }) => literal(name)))})`,
          'tables <- split.data.frame(X[complete.cases(X), , drop = FALSE], group[complete.cases(X)])',
        ),
    'n <- sapply(tables, nrow)',
    `samples <- lapply(tables, ${result.sample.zeroMean ? 'function(X) crossprod(X) / nrow(X)' : 'cov'})`,
    recipe.standardize && 'samples <- lapply(samples, cov2cor)',
    `if (sum(n) != ${rows} || !isTRUE(abs(sum(abs(unlist(samples))) / ${size} - 1) < 1e-6))`,
    `  warning(${literal(MISMATCH)})`,
  );
}
