format: jb-book
root: book/introduction
parts:
  - caption: Chapters
    chapters:
      - file: chapters/surveys
      - file: chapters/diet
      - file: chapters/predation
      - file: chapters/coastwide
      - file: chapters/productivity
      - file: chapters/population
      - file: chapters/control
      - file: chapters/synthesis
  - caption: Ours against the studies
    chapters:
      - file: book/scorecard
      - file: book/errata
  - caption: Guide
    chapters:
      - file: book/running
      - file: book/own-data
      - file: book/sweeps
      - file: book/teaching
      - file: book/troubleshooting
  - caption: Reference
    chapters:
      - file: book/glossary
      - file: book/parameters
      - file: book/input-tables
      - file: book/data
      - file: book/api
      - file: book/speed
      - file: book/this-build
      - file: book/bibliography
