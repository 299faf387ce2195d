name: Marking
on: [push, workflow_dispatch]
jobs:
  mark:
    runs-on: ubuntu-latest
    strategy:
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v4
      - run: chmod +x aut
      - run: ./aut grade sheet.aut --class class --shard ${{ matrix.shard }}/4 -o marks-${{ matrix.shard }}.csv
      - uses: actions/upload-artifact@v4
        with:
          name: marks-${{ matrix.shard }}
          path: marks-${{ matrix.shard }}.csv
