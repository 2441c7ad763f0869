import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { splitNames } from '../../src/core/names/labels';
import type { Cycle } from '../../src/core/permutation/permutation';
import { listed } from '../../src/core/wording';
import { focusByArrows } from '../controls/arrow-keys';
import { categoryColour } from '../plots/colours';
import { useWidth } from '../plots/figure';

const FIRST_SHOWN = 8;
/** Shared among the chips, so that one long ring is spelled out and many are not. */
const NAMES_SHOWN = 24;
const MOST_BEADS = 12;

/** One chip for each cycle that moves something. A click lights its variables. They start folded to one line. */
export function CycleChips(props: {
  /** Fixed points included, since a colour goes by the place in this list. */
  cycles: readonly Cycle[];
  names: readonly string[];
  lit: readonly number[];
  onToggle: (cycle: Cycle) => void;
}): JSX.Element {
  const { cycles, names, lit, onToggle } = props;
  const [showsAll, setShowsAll] = useState(false);
  const moved = [...cycles.entries()]
    .filter(([, cycle]) => cycle.length > 1)
    .sort(([, a], [, b]) => b.length - a.length);
  const unmoved = cycles.filter((cycle) => cycle.length === 1).map(([i]) => names[i]);
  const shown = moved.filter(
    ([, cycle], k) => showsAll || k < FIRST_SHOWN || cycle.includes(lit[0]),
  );
  const most = Math.max(2, Math.floor(NAMES_SHOWN / shown.length));
  const line = useRef<HTMLDivElement>(null);
  const width = useWidth(line);
  const [overflows, setOverflows] = useState(false);
  useLayoutEffect(() => {
    const { current } = line;
    if (!current) return;
    setOverflows(current.scrollHeight > 1.5 * current.clientHeight);
    const pressed = current.querySelector('[aria-pressed=true]');
    current.scrollTop = 0;
    if (pressed)
      current.scrollTop =
        pressed.getBoundingClientRect().top - current.getBoundingClientRect().top - 1;
  }, [width, cycles, lit, showsAll]);
  return (
    <>
      <div
        ref={line}
        class={`chips ${showsAll ? '' : 'folded'}`}
        role="toolbar"
        aria-label="Cycles"
        onKeyDown={(event) => focusByArrows(event, 'button')}
      >
        {shown.map(([place, cycle], k) => {
          const isLit = cycle.length === lit.length && cycle.every((i) => lit.includes(i));
          const spelled = isLit || cycle.length <= most + 1 ? cycle : cycle.slice(0, most);
          const joint = cycle.length === 2 ? ' ⇄ ' : ' → ';
          const { own, shared } = splitNames(spelled.map((i) => names[i]));
          return (
            <button
              key={cycle[0]}
              class="chip"
              aria-pressed={isLit}
              tabIndex={k === 0 ? 0 : -1}
              onClick={() => onToggle(cycle)}
            >
              <Ring beads={cycle.length} colour={categoryColour(place)} />
              <span>
                {shared && <span class="muted">{shared}: </span>}
                {own.join(joint)}
                {spelled.length < cycle.length && (
                  <span class="muted"> +{cycle.length - spelled.length}</span>
                )}
              </span>
            </button>
          );
        })}
        {unmoved.length > 0 && (
          <span class="muted">
            {moved.length > 0 ? `Not moved: ${listed(unmoved, 8)}` : 'moves no variable.'}
          </span>
        )}
      </div>
      {(showsAll || overflows || moved.length > FIRST_SHOWN) && (
        <button class="link" onClick={() => setShowsAll(!showsAll)}>
          {showsAll ? 'Show fewer' : `Show all${moved.length > 1 ? ` ${moved.length}` : ''}`}
        </button>
      )}
    </>
  );
}

function Ring({ beads, colour }: { beads: number; colour: string }): JSX.Element {
  const count = Math.min(beads, MOST_BEADS);
  return (
    <svg viewBox="-10 -10 20 20" aria-hidden="true" fill={colour}>
      <circle r="6.5" fill="none" stroke={colour} />
      {Array.from({ length: count }, (_, k) => (
        <circle cx="6.5" r={count > 6 ? 1.5 : 2.7} transform={`rotate(${(360 * k) / count})`} />
      ))}
    </svg>
  );
}
