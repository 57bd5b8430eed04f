import type { ReactNode } from 'react';

const PATHS = {
  create: 'M12 5v14M5 12h14',
  library: 'M4 6h16M4 12h16M4 18h10',
  operations: 'M3 12h4l3-7 4 14 3-7h4',
  account: 'M12 12a4 4 0 1 0 0-8 4 4 0 0 0 0 8M4 20c1-5 15-5 16 0',
  ad: 'M9 6a3 3 0 0 1 6 0v5a3 3 0 0 1-6 0zM5 11a7 7 0 0 0 14 0M12 18v3',
  song: 'M9 18V6l11-2v12M9 18a3 3 0 1 1-6 0 3 3 0 0 1 6 0M20 16a3 3 0 1 1-6 0 3 3 0 0 1 6 0',
  script: 'M6 3h9l4 4v14H6zM9 11h7M9 15h7',
  video: 'M3 6h13v12H3zM16 10l5-3v10l-5-3',
  campaign: 'M4 10v4h4l9 5V5l-9 5zM20 9v6M8 14l1 6',
  picture: 'M4 5h16v14H4zM4 16l5-5 5 5 2-2 4 4M15.5 9v.1',
  audience: 'M9 11a3 3 0 1 0 0-6 3 3 0 0 0 0 6M3 19c1-5 11-5 12 0M16 5a3 3 0 0 1 0 6M17 15c2 .5 3.5 2 4 4',
  mood: 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18M8.5 14.5c2 2 5 2 7 0M9 10v.1M15 10v.1',
  other: 'M12 3l8 4.5v9L12 21l-8-4.5v-9zM4 7.5l8 4.5 8-4.5M12 12v9',
  play: 'M8 5v14l11-7z',
  pause: 'M8 5v14M16 5v14',
  download: 'M12 4v11M7 11l5 5 5-5M5 20h14',
  upload: 'M12 16V5M7 9l5-5 5 5M5 20h14',
  pass: 'M5 12.5l4.5 4.5L19 7.5',
  fail: 'M6 6l12 12M18 6L6 18',
  reused: 'M4 12a8 8 0 1 0 3-6.2M4 4v5h5',
  alert: 'M12 4l9 16H3zM12 10v4M12 17v.1',
  theme: 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18v18M12 8h8M12 12h9M12 16h8',
  external: 'M14 4h6v6M20 4l-9 9M18 14v6H4V6h6',
  search: 'M11 4a7 7 0 1 0 0 14 7 7 0 0 0 0-14M16 16l5 5',
} as const;

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): ReactNode {
  return (
    <svg className="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
