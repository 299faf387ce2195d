//! The students of a course, and how a name is known again in another spelling.

use unicode_normalization::UnicodeNormalization;

use super::Student;

/// Canvas writes `doejane` where Moodle writes `Jane Doe` and a list `Doe, Jane`. So only the letters
/// count, in any order and without accents, and then the digits in their order.
pub fn key(name: &str) -> String {
    let kept = name.nfkd().flat_map(char::to_lowercase).filter(|own| own.is_alphanumeric());
    let (digits, mut letters): (Vec<char>, Vec<char>) = kept.partition(char::is_ascii_digit);
    letters.sort_unstable();
    letters.into_iter().chain(digits).collect()
}

/// Names, in the order of their list.
pub struct Roster(Vec<String>);

impl Roster {
    /// Each line is a name.
    pub fn read(text: &str) -> Roster {
        let names = text.lines().map(|line| line.trim().trim_matches('"').trim());
        Roster(names.filter(|name| !key(name).is_empty()).map(String::from).collect())
    }

    /// Adds those who handed in nothing, and casts doubt on those who are not listed.
    pub fn complete(&self, students: &mut Vec<Student>) {
        let listed = Vec::from_iter(self.0.iter().map(|name| key(name)));
        let present = Vec::from_iter(students.iter().map(Student::key));
        for (student, _) in
            students.iter_mut().zip(&present).filter(|(_, key)| !listed.contains(key))
        {
            student.doubts.push(
                "the name is not on the list of students, so any variant may be another".into(),
            );
        }
        let absent = self.0.iter().zip(&listed).filter(|(_, key)| !present.contains(key));
        students.extend(absent.map(|(name, _)| Student::called(name)));
    }
}
