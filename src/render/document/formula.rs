//! The formulas in an author's prose: a small part of TeX's math mode, set as LaTeX and as MathML.
//!
//! Both are written anew from what was understood. So nothing of the source reaches TeX as a command, and a formula
//! that is accepted here compiles.

use std::fmt;

use super::tex;
use crate::notation::tex_sign;
use crate::render::picture::escaped;

/// TeX bounds its groups and its lines.
const DEEPEST: usize = 24;
const LONGEST: usize = 2000;

const FUNCTIONS: &[&str] = &["log", "lg", "ln", "exp", "min", "max", "gcd", "lim", "deg"];
/// Each with its width in ems.
const SPACES: &[(&str, &str)] = &[
    (",", "0.17"),
    (":", "0.22"),
    (";", "0.28"),
    (" ", "0.33"),
    ("!", "0"),
    ("quad", "1"),
    ("qquad", "2"),
];
/// Each with the sign that goes above its argument.
const ACCENTS: &[(&str, char)] = &[
    ("overline", '‾'),
    ("bar", '¯'),
    ("hat", '^'),
    ("widehat", '^'),
    ("tilde", '~'),
    ("vec", '→'),
];
const SIZES: &[&str] = &["left", "right", "big", "Big", "bigl", "bigr", "Bigl", "Bigr"];
const CAPITALS: [(&str, &str); 2] =
    [("mathcal", "𝒜ℬ𝒞𝒟ℰℱ𝒢ℋℐ𝒥𝒦ℒℳ𝒩𝒪𝒫𝒬ℛ𝒮𝒯𝒰𝒱𝒲𝒳𝒴𝒵"), ("mathbb", "𝔸𝔹ℂ𝔻𝔼𝔽𝔾ℍ𝕀𝕁𝕂𝕃𝕄ℕ𝕆ℙℚℝ𝕊𝕋𝕌𝕍𝕎𝕏𝕐ℤ")];
/// The names of each font, its command in LaTeX, and its style on a web page.
const FONTS: &[(&[&str], &str, &str)] = &[
    (&["text", "textrm", "mbox", "mathrm", "operatorname"], "textnormal", "font-style: normal"),
    (&["textit", "mathit", "emph"], "textit", "font-style: italic"),
    (&["textbf", "mathbf"], "textbf", "font-weight: bold"),
    (&["textsf", "mathsf"], "textsf", "font-family: sans-serif"),
    (&["textsc"], "textsc", "font-variant: small-caps"),
    (&["texttt", "mathtt"], "texttt", "font-family: monospace"),
];

/// Why a formula stays text.
#[derive(Debug)]
pub enum Refusal {
    Command(String),
    Character(char),
    Braces,
    MissingArgument,
    DoubleScript,
    /// In this command, which takes only plain text or only capitals.
    Argument(String),
    TooLarge,
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Refusal::Command(name) => {
                write!(f, "`\\{name}` is not among the commands that a formula may have")
            }
            Refusal::Character(character) => write!(f, "{character:?} cannot stand in a formula"),
            Refusal::Braces => f.write_str("its braces do not match"),
            Refusal::MissingArgument => f.write_str("an argument is missing"),
            Refusal::DoubleScript => f.write_str("one thing has two exponents or two indices"),
            Refusal::Argument(name) => write!(f, "`\\{name}` cannot set such an argument"),
            Refusal::TooLarge => f.write_str("it is too long, or nested too deeply"),
        }
    }
}

/// A formula or a part of one.
pub struct Formula {
    /// For math mode.
    pub latex: String,
    /// One element.
    pub mathml: String,
}

impl Formula {
    pub fn parse(source: &str) -> Result<Formula, Refusal> {
        if source.len() > LONGEST {
            return Err(Refusal::TooLarge);
        }
        let mut reader = Reader { rest: source, depth: 0 };
        let formula = reader.row()?;
        if reader.rest.is_empty() { Ok(formula) } else { Err(Refusal::Braces) }
    }

    fn leaf(latex: impl Into<String>, tag: &str, attributes: &str, text: &str) -> Formula {
        Formula {
            latex: latex.into(),
            mathml: format!("<{tag}{attributes}>{}</{tag}>", escaped(text)),
        }
    }

    fn of(latex: String, tag: &str, parts: &[&Formula]) -> Formula {
        Formula {
            latex,
            mathml: format!(
                "<{tag}>{}</{tag}>",
                String::from_iter(parts.iter().map(|part| &*part.mathml))
            ),
        }
    }

    fn operator(latex: impl Into<String>, sign: char) -> Formula {
        // A bar may close as well as open, so it gets no room on either side.
        let room = if "|‖/#$%&_".contains(sign) { r#" lspace="0" rspace="0""# } else { "" };
        Formula::leaf(latex, "mo", &format!(r#" stretchy="false"{room}"#), &sign.to_string())
    }

    fn empty() -> Formula {
        Formula::of("{}".into(), "mrow", &[])
    }

    fn character(character: char) -> Result<Formula, Refusal> {
        let text = character.to_string();
        Ok(match character {
            '0'..='9' => Formula::leaf(&text, "mn", "", &text),
            '-' => Formula::operator(text, '−'),
            '*' => Formula::operator(text, '∗'),
            '\'' | '′' => Formula::of(
                r"{{}^{\prime}}".into(),
                "msup",
                &[&Formula::empty(), &Formula::operator("", '′')],
            ),
            '~' => Formula::space(" ", "0.33"),
            '{' | '}' | '#' | '%' | '&' | '_' => {
                Formula::operator(format!(r"\{character}"), character)
            }
            '$' | '"' => Formula::operator(tex::typewriter(&text), character),
            _ if "+=<>/|!?,.;:()[]@".contains(character) => Formula::operator(text, character),
            _ if character.is_ascii_alphabetic() => Formula::leaf(&text, "mi", "", &text),
            _ if character.is_ascii() || crate::render::working::visible(character).count() > 1 => {
                return Err(Refusal::Character(character));
            }
            _ => {
                // Braces would take the room round a relation away, but a raised letter needs them.
                let command = tex::sign(character).filter(|form| form.starts_with('\\'));
                let latex = command.map_or_else(|| tex::math(character), |form| form + " ");
                match character {
                    'Α'..='Ω' | '∅' | '∞' => {
                        Formula::leaf(latex, "mi", r#" mathvariant="normal""#, &text)
                    }
                    _ if character.is_alphanumeric() => Formula::leaf(latex, "mi", "", &text),
                    _ => Formula::operator(latex, character),
                }
            }
        })
    }

    fn space(name: &str, ems: &str) -> Formula {
        Formula::leaf(format!(r"\{name} "), "mspace", &format!(r#" width="{ems}em""#), "")
    }
}

struct Reader<'a> {
    rest: &'a str,
    depth: usize,
}

impl<'a> Reader<'a> {
    fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start();
        self.rest.chars().next()
    }

    fn take(&mut self, wanted: char) -> bool {
        let is_there = self.peek() == Some(wanted);
        self.rest = &self.rest[if is_there { wanted.len_utf8() } else { 0 }..];
        is_there
    }

    fn next_character(&mut self) -> Result<char, Refusal> {
        let character = self.rest.chars().next().ok_or(Refusal::MissingArgument)?;
        self.rest = &self.rest[character.len_utf8()..];
        Ok(character)
    }

    /// Up to the end, or to a closing brace.
    fn row(&mut self) -> Result<Formula, Refusal> {
        let mut parts = Vec::new();
        while self.peek().is_some_and(|next| next != '}') {
            parts.push(self.scripted()?);
        }
        Ok(Formula::of(
            parts.iter().map(|part| &*part.latex).collect(),
            "mrow",
            &Vec::from_iter(&parts),
        ))
    }

    fn scripted(&mut self) -> Result<Formula, Refusal> {
        let base = if let Some('^' | '_') = self.peek() { Formula::empty() } else { self.atom()? };
        let (mut below, mut above) = (None, None);
        while let Some(mark @ ('^' | '_')) = self.peek() {
            self.take(mark);
            if (if mark == '^' { &mut above } else { &mut below }).replace(self.atom()?).is_some() {
                return Err(Refusal::DoubleScript);
            }
        }
        let script = |mark, own: &Option<Formula>| {
            own.as_ref().map_or(String::new(), |own| format!("{mark}{{{}}}", own.latex))
        };
        let latex = format!("{}{}{}", base.latex, script('_', &below), script('^', &above));
        Ok(match (&below, &above) {
            (None, None) => base,
            (Some(below), None) => Formula::of(latex, "msub", &[&base, below]),
            (None, Some(above)) => Formula::of(latex, "msup", &[&base, above]),
            (Some(below), Some(above)) => Formula::of(latex, "msubsup", &[&base, below, above]),
        })
    }

    /// One character, one group, or a command with its arguments.
    fn atom(&mut self) -> Result<Formula, Refusal> {
        self.depth += 1;
        if self.depth > DEEPEST {
            return Err(Refusal::TooLarge);
        }
        self.peek();
        let atom = match self.next_character()? {
            '}' | '^' | '_' => return Err(Refusal::MissingArgument),
            '{' => {
                let row = self.row()?;
                self.take('}')
                    .then(|| Formula { latex: format!("{{{}}}", row.latex), ..row })
                    .ok_or(Refusal::Braces)?
            }
            '\\' => {
                let letters = self
                    .rest
                    .find(|own: char| !own.is_ascii_alphabetic())
                    .unwrap_or(self.rest.len());
                let length = if letters > 0 {
                    letters
                } else {
                    self.rest.chars().next().map_or(0, char::len_utf8)
                };
                let name;
                (name, self.rest) = self.rest.split_at(length);
                self.command(name)?
            }
            character => Formula::character(character)?,
        };
        self.depth -= 1;
        Ok(atom)
    }

    fn command(&mut self, name: &'a str) -> Result<Formula, Refusal> {
        let applied = |arguments: &[&Formula]| {
            format!(
                r"{{\{name}{}}}",
                String::from_iter(arguments.iter().map(|own| format!("{{{}}}", own.latex)))
            )
        };
        Ok(match name {
            "{" | "}" | "#" | "$" | "%" | "&" | "_" => {
                Formula::character(name.chars().next().unwrap_or('_'))?
            }
            "|" => Formula::operator(r"\|", '‖'),
            "dots" | "dotsc" => Formula::character('…')?,
            "bmod" | "mod" => Formula::leaf(r"\bmod ", "mo", "", "mod"),
            "pmod" => {
                let (modulus, word) =
                    (self.atom()?, Formula::leaf("", "mtext", "", "\u{A0}(mod\u{A0}"));
                Formula::of(
                    applied(&[&modulus]),
                    "mrow",
                    &[&word, &modulus, &Formula::character(')')?],
                )
            }
            "not" => {
                let sign = self.atom()?;
                let Some(struck) = sign.mathml.strip_suffix("</mo>") else {
                    return Err(Refusal::Argument(name.into()));
                };
                Formula {
                    latex: format!(r"\not {}", sign.latex),
                    mathml: format!("{struck}\u{338}</mo>"),
                }
            }
            "sqrt" if self.peek() != Some('[') => {
                self.atom().map(|own| Formula::of(applied(&[&own]), "msqrt", &[&own]))?
            }
            "frac" | "binom" | "overset" | "stackrel" => {
                let (first, second) = (self.atom()?, self.atom()?);
                let latex = applied(&[&first, &second]);
                match name {
                    "frac" => Formula::of(latex, "mfrac", &[&first, &second]),
                    "binom" => {
                        let (top, bottom) = (first.mathml, second.mathml);
                        let mathml = format!(
                            r#"<mrow><mo>(</mo><mfrac linethickness="0">{top}{bottom}</mfrac><mo>)</mo></mrow>"#
                        );
                        Formula { latex, mathml }
                    }
                    _ => Formula::of(format!(r"\mathrel{latex}"), "mover", &[&second, &first]),
                }
            }
            "xrightarrow" if self.peek() != Some('[') => {
                let label = self.atom()?;
                Formula::of(
                    format!(r"\mathrel{}", applied(&[&label])),
                    "mover",
                    &[&Formula::leaf("", "mo", "", "→"), &label],
                )
            }
            _ if FUNCTIONS.contains(&name) => {
                Formula::leaf(format!(r"\{name} "), "mo", r#" lspace="0" rspace="0.17em""#, name)
            }
            _ if SIZES.contains(&name) => {
                if self.take('.') {
                    Formula::empty()
                } else {
                    self.atom()?
                }
            }
            _ if let Some((_, ems)) = SPACES.iter().find(|own| own.0 == name) => {
                Formula::space(name, ems)
            }
            _ if let Some((_, sign)) = ACCENTS.iter().find(|own| own.0 == name) => {
                let own = self.atom()?;
                let mathml = match name {
                    "overline" => format!(
                        r#"<mrow style="border-top: 0.06em solid; padding-top: 0.1em">{}</mrow>"#,
                        own.mathml
                    ),
                    _ => format!(r#"<mover accent="true">{}<mo>{sign}</mo></mover>"#, own.mathml),
                };
                Formula { latex: applied(&[&own]), mathml }
            }
            _ if let Some((_, letters)) = CAPITALS.iter().find(|own| own.0 == name) => {
                let text = self.text(name)?;
                let capital =
                    |own: char| letters.chars().nth((own as usize).checked_sub('A' as usize)?);
                let set: Option<String> = text.chars().map(capital).collect();
                Formula::leaf(
                    format!(r"{{\{name}{{{text}}}}}"),
                    "mi",
                    "",
                    &set.ok_or(Refusal::Argument(name.into()))?,
                )
            }
            _ if let Some(&(_, font, style)) = FONTS.iter().find(|own| own.0.contains(&name)) => {
                let text = self.text(name)?;
                let set = if font == "texttt" { tex::typewriter(&text) } else { tex::prose(&text) };
                let latex = format!(r"\textnormal{{\{font}{{{set}}}}}");
                Formula::leaf(
                    latex,
                    "mtext",
                    &format!(r#" style="{style}""#),
                    &text.replace(' ', "\u{A0}"),
                )
            }
            _ => {
                let alias = || tex_sign(name)?.chars().next();
                Formula::character(
                    tex::sign_named(name)
                        .or_else(alias)
                        .ok_or_else(|| Refusal::Command(name.into()))?,
                )?
            }
        })
    }

    /// The argument of a font, which holds no formula.
    fn text(&mut self, command: &str) -> Result<String, Refusal> {
        let (is_group, mut text) = (self.take('{'), String::new());
        while is_group || text.is_empty() {
            text.push(match self.next_character().map_err(|_| Refusal::Braces)? {
                '}' if is_group => break,
                '\\' if self.rest.starts_with(['{', '}', '#', '$', '%', '&', '_', ' ']) => {
                    self.next_character()?
                }
                '\\' | '{' | '}' | '$' => return Err(Refusal::Argument(command.into())),
                '^' | '_' if command.starts_with("math") => {
                    return Err(Refusal::Argument(command.into()));
                }
                '\n' | '\t' => ' ',
                character => character,
            });
        }
        Ok(text.chars().flat_map(crate::render::working::visible).collect())
    }
}
