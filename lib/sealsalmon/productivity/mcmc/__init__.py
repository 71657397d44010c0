"""The sampler and its linear algebra. The science is in ``model.py``, ``stocks.py`` and ``fit.py``."""
