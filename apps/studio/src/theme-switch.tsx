import { type ReactNode, useEffect, useState } from 'react';
import { withStorage } from './api/stored.ts';
import { Icon } from './ui/icon.tsx';

const NAME = 'backline.theme';
const THEMES = ['auto', 'light', 'dark'];

function storedTheme(): string {
  return withStorage(() => localStorage.getItem(NAME)) ?? 'auto';
}

// Before anything is drawn, so that the page does not flash in the other theme.
document.documentElement.dataset.theme = storedTheme();

export function ThemeSwitch(): ReactNode {
  const [theme, setTheme] = useState(storedTheme);
  useEffect(() => {
    document.documentElement.dataset.theme = theme;
    withStorage(() => localStorage.setItem(NAME, theme));
  }, [theme]);
  return (
    <button
      type="button"
      className="quiet"
      onClick={() => setTheme(THEMES[THEMES.indexOf(theme) + 1] ?? 'auto')}
    >
      <Icon name="theme" />
      Theme: {theme}
    </button>
  );
}
