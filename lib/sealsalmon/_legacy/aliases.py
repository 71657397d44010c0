"""Where the names of each released module live now. All paths are relative to ``sealsalmon``.

A module's homes are searched in order. A home is a whole module, or one name in it:
``"surveys.examples:templates as examples"``.
"""

ALIASES: dict[str, list[str]] = {
    # --- surveys
    #
    # --- diet
    #
    # --- predation
    #
    # --- coastwide
    #
    # --- productivity
    #
    # --- population
    #
    # --- control
    #
    # --- synthesis
    #
    # --- shared
    #
}
