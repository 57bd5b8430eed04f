import { exportJWK, generateKeyPair, SignJWT } from 'jose';
import { startDouble } from './double.ts';

/** An OpenID Connect issuer: its discovery document, its keys, and tokens shaped like Firebase's. */
export async function startIssuer(audience) {
  const { publicKey, privateKey } = await generateKeyPair('RS256');
  const keys = [{ ...(await exportJWK(publicKey)), kid: 'first', alg: 'RS256', use: 'sig' }];
  const double = await startDouble(({ path }) => {
    if (path === '/project/keys') return { json: { keys } };
    if (path !== '/project/.well-known/openid-configuration') return { status: 404 };
    return { json: { issuer, jwks_uri: `${issuer}/keys` } };
  });
  const issuer = `${double.url}/project`;

  function token(claims, { key = privateKey, header = {} } = {}) {
    const now = Math.floor(Date.now() / 1000);
    return new SignJWT({ iss: issuer, aud: audience, iat: now, exp: now + 3600, auth_time: now, ...claims })
      .setProtectedHeader({ alg: 'RS256', kid: 'first', typ: 'JWT', ...header })
      .sign(key);
  }
  return Object.assign(double, { keys, token, env: { OIDC_ISSUER: issuer, OIDC_AUDIENCE: audience } });
}
