import { expect, it } from 'vitest';
import { checkAddress, checkUrl } from './guard.ts';

// Classification only: nothing here opens a connection.

const STRICT = { loopback: false, allowHosts: [] };

it.each([
  ...[
    '127.0.0.1',
    '2130706433',
    '0x7f.1',
    '0177.0.0.1',
    '[::1]',
    '[::ffff:127.0.0.1]',
    'localhost',
    'LocalHost.',
    'a.localhost',
  ],
  ...[
    '0.0.0.0',
    '[::]',
    '10.1.2.3',
    '172.16.0.1',
    '192.168.1.1',
    '100.64.0.1',
    '169.254.1.1',
    '198.18.0.1',
    '224.0.0.1',
  ],
  ...[
    '[fe80::1]',
    '[fd00::1]',
    '[fec0::1]',
    '[::ffff:a00:1]',
    '[::a00:1]',
    '[64:ff9b::a00:1]',
    '[2002:a00:1::]',
  ],
])('refuses %s', (host) => {
  expect(() => checkUrl(`http://${host}/hook`, STRICT)).toThrow(/private address.*BACKLINE_ALLOW_HOSTS/);
});

it.each([
  'file:///etc/hostname',
  'ftp://files.example/a',
  'hooks.example',
  'https://me:pw@hooks.example',
  `https://a.example/${'x'.repeat(2000)}`,
])('refuses the form of %s', (url) => expect(() => checkUrl(url, STRICT)).toThrow(/^must /));

it.each(['https://hooks.example/a?b=c', 'http://93.184.215.14:8080', 'http://[2606:2800:21f::1]'])(
  'passes %s',
  (url) => {
    expect(checkUrl(url, STRICT).href).toContain(url);
  },
);

it('lets a local server reach loopback, and nothing else that is private', () => {
  const local = { ...STRICT, loopback: true };
  expect(checkUrl('http://localhost:4000', local).port).toBe('4000');
  expect(() => checkUrl('http://192.168.1.1', local)).toThrow('private');
});

it.each([
  ['Hooks.Internal', true],
  ['hooks.internal:8080', true],
  ['hooks.internal:80', false],
  ['internal', false],
  ['10.0.0.5', true],
  ['10.0.0.5:8080', true],
  ['10.0.0.50', false],
  ['10.0.0.0/24', true],
  ['10.0.1.0/24', false],
  ['fd00::/8', false],
])('with %s allowed, hooks.internal:8080 at 10.0.0.5 passes: %s', (entry, passes) => {
  const check = () =>
    checkAddress(new URL('http://hooks.internal:8080'), '10.0.0.5', { ...STRICT, allowHosts: [entry] });
  if (passes) expect(check).not.toThrow();
  else expect(check).toThrow('private');
});
