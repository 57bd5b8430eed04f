export * from './config.ts';
export * from './config-error.ts';
export * from './installation.ts';
export * from './logger.ts';
export * from './loopback.ts';
export * from './providers.ts';
export * from './redact.ts';
export * from './text-file.ts';
