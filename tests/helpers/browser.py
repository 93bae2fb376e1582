"""Looking at a report in a real browser. It runs no script, so another page has it in frames."""

import json
import shutil
import subprocess
import threading

import pytest

_OPTIONS = """--headless --no-sandbox --disable-gpu --allow-file-access-from-files
    --enable-logging=stderr --disable-background-networking --disable-component-update
    --no-first-run"""
_INSPECTOR = """FRAMES<script>
onload = async () => {
  const found = [];
  for (const {contentDocument: page} of document.querySelectorAll("iframe")) {
    page.querySelectorAll("details").forEach(each => each.open = true);
    found.push(await (async () => { SCRIPT })().catch(String));
  }
  console.log("FOUND" + JSON.stringify(found) + "FOUND");
};
</script>"""


def in_a_browser(page, script, widths):
    """What `script` returns at each width. It has the document, unfolded, as `page`."""
    if not (browser := shutil.which("chromium") or shutil.which("google-chrome")):
        pytest.skip("neither chromium nor google-chrome is installed")
    frames = "".join(f"<iframe src={page.name} width={w} height=900></iframe>" for w in widths)
    inspector = page.resolve().with_name("inspector.html")
    inspector.write_text(_INSPECTOR.replace("FRAMES", frames).replace("SCRIPT", script))
    profile = f"--user-data-dir={inspector.with_name('.profile')}"
    command = [browser, *_OPTIONS.split(), profile, inspector.as_uri()]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as run:
        (watchdog := threading.Timer(120, run.kill)).start()
        printed = next((line for line in run.stderr if "FOUND" in line), "")
        watchdog.cancel()
        run.terminate()
    return json.loads(printed.split("FOUND")[1])
