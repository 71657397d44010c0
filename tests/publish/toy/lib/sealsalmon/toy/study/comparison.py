from sealsalmon import toy
from sealsalmon.scorecard import compare


def scorecard():
    made_up = {"study": "nelson2024", "where": "Nowhere", "quantity": "Eaten", "printed": 700}
    return [compare(**made_up, ours=toy.eaten(1), tolerance=1, why="rounding", headline=True)]
