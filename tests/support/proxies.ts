// PgBouncer, nginx and a certificate of the tests' own, on loopback.
import { execFileSync } from 'node:child_process';
import { chmodSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { later, temporaryFolder } from './cleanup.ts';
import { asPostgres, freePort, launchServer, newFolder } from './servers.ts';

/** Gives the URL of the same database through the pooler. */
export async function startPgBouncer(databaseUrl, mode) {
  const url = new URL(databaseUrl);
  const [options, port] = [asPostgres(newFolder('pgbouncer')), await freePort()];
  writeFileSync(
    join(options.cwd, 'pgbouncer.ini'),
    `[databases]\n* = host=127.0.0.1 port=${url.port} user=${url.username}\n[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = ${port}\nunix_socket_dir =\nauth_type = any\npool_mode = ${mode}\ndefault_pool_size = ${mode === 'session' ? 30 : 3}\n`,
  );
  later((await launchServer('pgbouncer', ['pgbouncer.ini'], 'process up', options)).remove);
  return Object.assign(url, { port }).href;
}

/** With nginx's defaults, but for the prefix `/radio`. */
export async function startNginx(port, upstream) {
  const cwd = newFolder('nginx');
  chmodSync(cwd, 0o755);
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (name) => `${name}_temp_path ${cwd}/${name};`,
  );
  writeFileSync(
    join(cwd, 'nginx.conf'),
    `daemon off; pid ${cwd}/pid; error_log stderr notice; events {}
     http { access_log off; ${temporary.join(' ')}
       server { listen 127.0.0.1:${port}; location /radio/ { proxy_pass ${upstream}/; } } }`,
  );
  later(
    (
      await launchServer('nginx', ['-e', 'stderr', '-c', join(cwd, 'nginx.conf')], 'start worker process ', {
        cwd,
      })
    ).remove,
  );
}

/** For `localhost`, and signed by itself. */
export function makeCertificate() {
  const { cwd } = asPostgres(temporaryFolder());
  const [cert, key] = ['cert.pem', 'key.pem'].map((name) => join(cwd, name));
  const subject = ['-subj', '/CN=localhost', '-addext', 'subjectAltName=DNS:localhost'];
  const args = [
    'req',
    '-x509',
    '-newkey',
    'rsa:2048',
    '-nodes',
    '-days',
    '2',
    '-out',
    cert,
    '-keyout',
    key,
    ...subject,
  ];
  execFileSync('openssl', args, { ...asPostgres(cwd), stdio: 'pipe' });
  return { cert, key };
}
