import type { GraphReport } from '../result';
import { escapeMarkup } from './markup';

export function graphMl(
  variables: readonly string[],
  { vertexColours, edges }: GraphReport,
): string {
  const nodes = vertexColours.map(
    (colour, i) =>
      `    <node id="v${i + 1}"><data key="name">${escapeMarkup(variables[i])}</data><data key="vertexColour">${colour}</data></node>`,
  );
  const links = edges.map(
    ({ source, target, colour, partialCorrelation }) =>
      `    <edge source="v${source}" target="v${target}"><data key="edgeColour">${colour}</data><data key="partialCorrelation">${partialCorrelation}</data></edge>`,
  );
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
    '  <key id="name" for="node" attr.name="name" attr.type="string"/>',
    '  <key id="vertexColour" for="node" attr.name="colour" attr.type="int"/>',
    '  <key id="edgeColour" for="edge" attr.name="colour" attr.type="int"/>',
    '  <key id="partialCorrelation" for="edge" attr.name="partialCorrelation" attr.type="double"/>',
    '  <graph edgedefault="undirected">',
    ...nodes,
    ...links,
    '  </graph>',
    '</graphml>',
    '',
  ].join('\n');
}
