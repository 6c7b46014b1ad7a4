SELECT u, try_parse_url(u, 'PROTOCOL'), try_parse_url(u, 'AUTHORITY'), try_parse_url(u, 'USERINFO'), try_parse_url(u, 'HOST'),
  try_parse_url(u, 'PATH'), try_parse_url(u, 'QUERY'), try_parse_url(u, 'FILE'), try_parse_url(u, 'REF') FROM VALUES
  NULL, '', 'https://ada:pw@shop.example:8443/a%20b/c;v=1?x=1&y=%C3#top', 'HTTP://Shop.Example', 'http://shop.example?', 'http://shop.example#',
  'mailto:ada@shop.example?subject=x#f', 'urn:', 'file:///data/x', 'file://', 'file://#a', 'file://?a', 'file:/x', '//shop.example/x', '/only/path?q', 'shop.example/x',
  'shop.example:80/x', ':x', '1a://x', 'a+b.c-d://x', 'http://under_score.example/x', 'http://bücher.example/straße?ä=😀#é', 'http://a b/', 'http://a/b c',
  'http://a/?b|c', 'http://a/[b]', 'http://a/?b[]=1#[c]', 'http://a/#b#c', 'http://a/%zz', 'http://a/%4', 'http://a/\u00a0', 'http://a/\u3000', 'http://a/\n', 'http://a/{b}',
  'http://10.0.0.1:80/', 'http://10.0.0.256/', 'http://010.0.0.1', 'http://1.2.3', 'http://1.2.3.4.', 'http://123', 'http://a.1b', 'http://1b.a.', 'http://a..b', 'http://-a.b', 'http://a-.b',
  'http://a:', 'http://a:x', 'http://a:2147483648', 'http://:80', 'http://@a', 'http://u@', 'http://u@v@a', 'http://ü%20@a', 'http://.',
  'http://[::1]:80/x', 'http://[::]', 'http://[1:2:3:4:5:6:7:8]', 'http://[1:2:3:4:5:6:7]', 'http://[1:2:3:4:5:6:7::]', 'http://[1::2::3]', 'http://[::ffff:1.2.3.4]',
  'http://[1.2.3.4]', 'http://[fe80::1%eth0]', 'http://[fe80::1%]', 'http://[12345::]', 'http://[]', 'http://[::1', 'http://[::1]x', 'http://[:::1]', 'a/b:c', '?a:b' t(u)
SELECT parse_url('https://shop.example/p?id=7&ab=&a.b=dot&axb=x&id=8&é=1&flag', p, k), parse_url('https://shop.example/p?q', p) FROM VALUES
  ('QUERY', 'id'), ('QUERY', 'd'), ('QUERY', 'ab'), ('QUERY', 'a.b'), ('QUERY', '..b'), ('QUERY', 'é'), ('QUERY', 'flag'), ('QUERY', ''), ('QUERY', NULL), ('HOST', 'id'), ('host', 'id'), ('PORT', 'id'), (NULL, 'id') t(p, k)
SELECT parse_url('http://a/?ids[]=1&b+=2&bb=3', 'QUERY', k) FROM VALUES 'ids\\[\\]', 'b+' t(k)
SELECT parse_url('http://a/?bb=3', 'QUERY', 'x|bb')
SELECT parse_url('http://a/?ids[]=1', 'QUERY', 'ids[]')
SELECT parse_url(s, 'HOST') FROM texts
SELECT parse_url(s, 'HOST', 'k') FROM texts
SELECT parse_url(id, 'PATH') FROM texts
SELECT parse_url(ints, 'HOST') FROM nested
SELECT parse_url('http://a')
SELECT url_encode(s), url_decode(url_encode(s)), try_url_decode(s), url_encode(id) FROM texts
SELECT url_encode(x) FROM VALUES '!"#$%&\'()*+,-./:;<=>?@[\\]^_`{|}~ %20' t(x)
SELECT x, try_url_decode(x) FROM VALUES 'a+b%2Bc', '%e6%97%A5é', '%', 'a%4', '%4g', '%+a', '%-0', '%-1', '%FF%41', '%E6%97', '%E6x%97', '%ED%A0%80', '%F0%9F%98', '%C0%80', '%EF%BB%BFa', '%2541' t(x)
SELECT url_decode(s) FROM texts
