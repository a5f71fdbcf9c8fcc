// What a host shows while the example workspace is computed on the first launch. It asks again every second.

export function startingPage(progress: number): Response {
  const page = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="refresh" content="1">
<title>Breakwater</title>
<body style="display:grid;place-content:center;height:90vh;font:15px system-ui;color-scheme:light dark;text-align:center">
<p role="status">Breakwater is working out its examples. This happens only once.</p>
<progress aria-label="Examples" value="${progress}" style="width:100%"></progress>
</html>`;
  const headers = {
    'Content-Type': 'text/html; charset=utf-8',
    'Content-Security-Policy': "default-src 'none'; style-src 'unsafe-inline'",
    'Cache-Control': 'no-store',
  };
  return new Response(page, { headers });
}
