import { createRoot } from 'react-dom/client';
import { App } from './app.tsx';

// A file that misses its target would replace the page, and the brief with it.
for (const type of ['dragover', 'drop'] as const) {
  addEventListener(type, (event) => {
    if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
  });
}

const container = document.getElementById('studio');
if (container) createRoot(container).render(<App />);
