import type { JSX } from 'preact';
import type { Scene } from '../scene';
import { GraphView } from './graph-view';

/** The sparse estimate. It starts closed, since opening it fits the graph. */
export function GraphSection({ scene }: { scene: Scene }): JSX.Element {
  const { isGraphOpen } = scene.view;
  return (
    <section class="part-of-page" aria-label="Graph">
      <h2>
        <button
          class="link"
          aria-expanded={isGraphOpen}
          onClick={() => scene.change({ isGraphOpen: !isGraphOpen })}
        >
          <span aria-hidden="true">{isGraphOpen ? '▾' : '▸'} </span>
          Graph: which variables are directly linked?
        </button>
      </h2>
      {isGraphOpen && <GraphView scene={scene} />}
    </section>
  );
}
