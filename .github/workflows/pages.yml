name: Publish the book

# Turn this on under Settings > Pages > Source: GitHub Actions. The book is built on the public data,
# which it credits. Its charts hold only the points that they draw, and the files are not published.
on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: pages

jobs:
  build:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    env:
      SEALSALMON_CHROMIUM: google-chrome
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
          cache: pip
      - name: Fetch the public data
        run: make data
      - name: Check the scorecard
        run: .venv/bin/sealsalmon check
      - name: Build the book and its PDF
        run: make pdf
      - uses: actions/upload-pages-artifact@v5
        with:
          path: _build/html

  deploy:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
