"""The authors' files as the model's tidy tables. All of those files' quirks live here."""
