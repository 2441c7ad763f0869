import { useEffect, useState } from 'preact/hooks';

export interface Theme {
  isDark: boolean;
  text: string;
  background: string;
  grid: string;
  accent: string;
  /** For what is there only to be compared with. */
  quiet: string;
  font: string;
}

/** For exported plots, which end up on paper and slides. */
export const PAPER: Theme = {
  isDark: false,
  text: '#1f2328',
  background: '#ffffff',
  grid: '#dddddd',
  accent: '#0072b2',
  quiet: '#9a9a9a',
  font: 'Helvetica, Arial, sans-serif',
};

function readTheme(): Theme {
  const style = getComputedStyle(document.body);
  const isDark = !document.body.dataset.vscodeThemeKind?.endsWith('light');
  return {
    isDark,
    text: style.color,
    background: style.getPropertyValue('--vscode-editor-background'),
    grid: 'rgba(128, 128, 128, 0.25)',
    accent: isDark ? '#56b4e9' : PAPER.accent,
    quiet: isDark ? '#808080' : PAPER.quiet,
    font: style.fontFamily,
  };
}

export function useTheme(): Theme {
  const [theme, setTheme] = useState(readTheme);
  useEffect(() => {
    const observer = new MutationObserver(() => setTheme(readTheme()));
    observer.observe(document.body, {
      attributeFilter: ['data-vscode-theme-id', 'data-vscode-theme-kind'],
    });
    return () => observer.disconnect();
  }, []);
  return theme;
}

/** Okabe and Ito's colour-blind-safe set, then some of Paul Tol's. They show on dark and on light. */
export const CATEGORY_COLOURS: readonly string[] = [
  ...['#e69f00', '#56b4e9', '#009e73', '#cc79a7', '#d55e00', '#0072b2', '#cfc22e', '#999999'],
  ...['#aa4499', '#44aa99', '#cc6677', '#7b6fd0', '#999933'],
];

export function categoryColour(index: number): string {
  return CATEGORY_COLOURS[index % CATEGORY_COLOURS.length];
}

/** From none to a random pairing's. All are light enough to write on. */
export const DEPARTURE_COLOURS = ['#5fc2c9', '#f1dc7c', '#f2714b'] as const;

/** @param share from 0 to 1 */
export function departureColour(share: number): string {
  const place = Math.min(1, share) * (DEPARTURE_COLOURS.length - 1);
  const channels = [1, 3, 5].map((at) => {
    const [low, high] = [Math.floor(place), Math.ceil(place)].map((k) =>
      parseInt(DEPARTURE_COLOURS[k].slice(at, at + 2), 16),
    );
    return Math.round(low + (place % 1) * (high - low));
  });
  return `rgb(${channels.join(', ')})`;
}
