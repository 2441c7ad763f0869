import type { ComponentChildren, JSX } from 'preact';
import { focusByArrows } from './arrow-keys';

/** The toolkit's tabs do not wrap, which a narrow column needs. */
export function Tabs<Name extends string>(props: {
  labels: Record<Name, string>;
  current: Name;
  onChange: (name: Name) => void;
  children: ComponentChildren;
}): JSX.Element {
  const { labels, current, onChange, children } = props;
  return (
    <>
      <div
        class="tabs"
        role="tablist"
        onKeyDown={(event) => focusByArrows(event, 'button')?.click()}
      >
        {(Object.keys(labels) as Name[]).map((name) => (
          <button
            role="tab"
            aria-selected={name === current}
            tabIndex={name === current ? 0 : -1}
            onClick={() => onChange(name)}
          >
            {labels[name]}
          </button>
        ))}
      </div>
      <div class="tab-panel" role="tabpanel" aria-label={labels[current]}>
        {children}
      </div>
    </>
  );
}
