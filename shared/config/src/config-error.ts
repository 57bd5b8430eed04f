/** The installation is set up wrongly. The message names the setting and the remedy. */
export class ConfigError extends Error {
  override readonly name = 'ConfigError';
}

/** A store did not answer at start-up, as one does that is itself still starting. */
export class StoreAwayError extends ConfigError {}
