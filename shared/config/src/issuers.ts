import { ConfigError } from './config-error.ts';
import type { Variables } from './variables.ts';

/** Someone whose ID tokens are trusted. */
export interface Issuer {
  issuer: string;
  audiences: string[];
  /** Found from the issuer's discovery document, if this is absent. */
  keysUrl?: string;
}

export function issuersOf(env: Variables): Issuer[] {
  const { OIDC_ISSUER: issuer, OIDC_AUDIENCE: audiences, FIREBASE_PROJECT_ID: project } = env;
  if (Boolean(issuer) !== audiences.length > 0) {
    throw new ConfigError(
      "OIDC_ISSUER and OIDC_AUDIENCE go together, or a token for any of the issuer's other clients would get in. Set both.",
    );
  }
  return [
    ...(issuer ? [{ issuer, audiences, keysUrl: env.OIDC_JWKS_URL }] : []),
    ...(project ? [{ issuer: `https://securetoken.google.com/${project}`, audiences: [project] }] : []),
  ];
}
