"""A MkDocs hook that gives the site the repository's layout, so that the same links work in both."""

from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files


def on_files(files: Files, config: MkDocsConfig) -> Files:
    root = Path(config.config_file_path).parent
    paths = sorted(path.relative_to(root) for pattern in config.extra["files"] for path in root.glob(pattern))
    ours = [File(path.as_posix(), str(root), config.site_dir, config.use_directory_urls) for path in paths]
    of_the_theme = [file for file in files if file.src_dir != config.docs_dir]
    return Files(of_the_theme + ours)
