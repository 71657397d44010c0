"""Open a page in Chromium with no network, and fail on anything that goes wrong there."""

from contextlib import contextmanager

DESKTOP_PX = 1280
PHONE_PX = 375


@contextmanager
def visit(chromium, path, *, width=DESKTOP_PX, scheme="light"):
    context = chromium.new_context(
        viewport={"width": width, "height": 900}, color_scheme=scheme, offline=True
    )
    context.set_default_timeout(120_000)
    page = context.new_page()
    faults = []
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("dialog", lambda dialog: (faults.append(f"dialog: {dialog.message}"), dialog.dismiss()))
    page.on(
        "request", lambda request: request.url.startswith("http") and faults.append(request.url)
    )
    try:
        page.goto(path.as_uri())
        page.wait_for_function("!document.querySelector('.ss-chart:not([data-drawn])')")
        page.evaluate("window.MathJax?.startup?.promise")
        yield page
    finally:
        context.close()
        assert not faults, faults
