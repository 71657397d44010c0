"""Rerun a chapter over a grid of parameter values, on this machine or on a Dask cluster.

``grid`` checks the whole grid, ``job`` turns one point into one ``sealsalmon run``, and ``workers``
or ``cluster`` runs the jobs. ``store`` keeps what they return, and ``tables``, ``chart`` and
``page`` gather it. ``run`` joins these steps.
"""
