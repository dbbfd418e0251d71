package table_test

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"

	"pmlevel/internal/testenv"
	"pmlevel/internal/testenv/trip"
)

// These tables are written for the tests, in the words of the data files. None
// was saved by the tools.

const englishExport = `ID;Name;Duration;Start;Finish;Predecessors;Resource Names;% Complete;Task Mode;Outline Level
1;Block;12 days;Mon 1/4/27;Tue 1/19/27;;;0%;Auto Scheduled;1
2;Dig;1 day;Mon 1/4/27;Mon 1/4/27;;Crew[1,200%];100%;Auto Scheduled;2
3;Wall;2 wks;Wed 1/6/27;Tue 1/19/27;2FS+1 day;Crew[250%];0%;Auto Scheduled;2
4;Pipes;16 hrs;Fri 1/8/27;Mon 1/11/27;3SS+2 days;Crew;0%;Auto Scheduled;2
5;Paint;3 days;Fri 1/15/27;Tue 1/19/27;"3FF;4";Crew;0%;Manually Scheduled;2
`

var translatedExports = map[string]string{
	"German": `Nr.;Vorgangsname;Dauer;Anfang;Ende;Vorgänger;Ressourcennamen;% Abgeschlossen;Vorgangsmodus;Gliederungsebene
1;Block;12 Tage;Mo 04.01.27;Di 19.01.27;;;0%;Automatisch geplant;1
2;Dig;1 Tag;Mo 04.01.27;Mo 04.01.27;;Crew[1.200%];100%;Automatisch geplant;2
3;Wall;2 Wochen;Mi 06.01.27;Di 19.01.27;2EA+1 Tag;Crew[250%];0%;Automatisch geplant;2
4;Pipes;16 Std.;Fr 08.01.27;Mo 11.01.27;3AA+2 Tage;Crew;0%;Automatisch geplant;2
5;Paint;3 Tage?;Fr 15.01.27;Di 19.01.27;"3EE;4";Crew;0%;Manuell geplant;2
`,
	"French": `N°;Nom de la tâche;Durée;Début;Fin;Prédécesseurs;Noms ressources;% achevé;Mode Tâche;Niveau hiérarchique
1;Block;12 jours;Lun 04/01/27;Mar 19/01/27;;;0%;Planifié automatiquement;1
2;Dig;1 jour;Lun 04/01/27;Lun 04/01/27;;Crew[1 200%];100%;Planifié automatiquement;2
3;Wall;2 sm;Mer 06/01/27;Mar 19/01/27;2FD+1 jour;Crew[250%];0%;Planifié automatiquement;2
4;Pipes;16 hr;Ven 08/01/27;Lun 11/01/27;3DD+2 jours;Crew;0%;Planifié automatiquement;2
5;Paint;3 jours;Ven 15/01/27;Mar 19/01/27;"3FF;4";Crew;0%;Planifié manuellement;2
`,
	"Spanish": `Id;Nombre de tarea;Duración;Comienzo;Fin;Predecesoras;Nombres de los recursos;% completado;Modo de tarea;Nivel de esquema
1;Block;12 días;lun 04/01/27;mar 19/01/27;;;0%;Programada automáticamente;1
2;Dig;1 día;lun 04/01/27;lun 04/01/27;;Crew[1.200%];100%;Programada automáticamente;2
3;Wall;2 sem.;mié 06/01/27;mar 19/01/27;2FC+1 día;Crew[250%];0%;Programada automáticamente;2
4;Pipes;16 horas;vie 08/01/27;lun 11/01/27;3CC+2 días;Crew;0%;Programada automáticamente;2
5;Paint;3 días;vie 15/01/27;mar 19/01/27;"3FF;4";Crew;0%;Programada manualmente;2
`,
	"Portuguese": `Id;Nome da tarefa;Duração;Início;Término;Predecessoras;Nomes dos recursos;% concluída;Modo da Tarefa;Nível da estrutura de tópicos
1;Block;12 dias;Seg 04/01/27;Ter 19/01/27;;;0%;Agendada Automaticamente;1
2;Dig;1 dia;Seg 04/01/27;Seg 04/01/27;;Crew[1.200%];100%;Agendada Automaticamente;2
3;Wall;2 sems;Qua 06/01/27;Ter 19/01/27;2TI+1 dia;Crew[250%];0%;Agendada Automaticamente;2
4;Pipes;16 hrs;Sex 08/01/27;Seg 11/01/27;3II+2 dias;Crew;0%;Agendada Automaticamente;2
5;Paint;3 dias;Sex 15/01/27;Ter 19/01/27;"3TT;4";Crew;0%;Agendada Manualmente;2
`,
	"Italian": `ID;Nome attività;Durata;Inizio;Fine;Predecessori;Nomi risorse;% completamento;Modalità attività;Livello struttura
1;Block;12 g;lun 4 gen 2027;mar 19 gen 2027;;;0%;Programmazione automatica;1
2;Dig;1 g;lun 4 gen 2027;lun 4 gen 2027;;Crew[1.200%];100%;Programmazione automatica;2
3;Wall;2 s;mer 6 gen 2027;mar 19 gen 2027;2FI+1 g;Crew[250%];0%;Programmazione automatica;2
4;Pipes;16 h;ven 8 gen 2027;lun 11 gen 2027;3II+2 g;Crew;0%;Programmazione automatica;2
5;Paint;3 giorni;ven 15 gen 2027;mar 19 gen 2027;"3FF;4";Crew;0%;Programmazione manuale;2
`,
	"Dutch": `Id;Taaknaam;Duur;Begindatum;Einddatum;Voorafgaande taken;Resourcenamen;% voltooid;Taakmodus;Overzichtsniveau
1;Block;12 dagen;ma 4-1-27;di 19-1-27;;;0%;Automatisch gepland;1
2;Dig;1 dag;ma 4-1-27;ma 4-1-27;;Crew[1.200%];100%;Automatisch gepland;2
3;Wall;2 weken;wo 6-1-27;di 19-1-27;2BE+1 dag;Crew[250%];0%;Automatisch gepland;2
4;Pipes;16 uur;vr 8-1-27;ma 11-1-27;3GB+2 dagen;Crew;0%;Automatisch gepland;2
5;Paint;3 dagen;vr 15-1-27;di 19-1-27;"3GE;4";Crew;0%;Handmatig gepland;2
`,
}

func TestEachLanguageGivesTheEnglishResult(t *testing.T) {
	for name, text := range translatedExports {
		t.Run(name, func(t *testing.T) {
			s := readText(t, testenv.Must(charmap.Windows1252.NewEncoder().String(text)))
			wantTwin(t, englishExport, s)
			if !s.Activities[4].Manual {
				t.Error("the manual task is not held")
			}
		})
	}
}

func TestLeveledDatesKeepTheLanguageAndTheCodePage(t *testing.T) {
	input := testenv.Must(charmap.Windows1252.NewEncoder().String(translatedExports["Spanish"]))
	output := string(leveledFile(t, "plan.csv", []byte(input)))
	if !strings.Contains(output, ";2;mi\xe9 06/01/27;mar 19/01/27;0\n") {
		t.Errorf("Wall has no Spanish dates in Windows-1252:\n%s", output)
	}
}

func TestP6ExportWithGermanCaptions(t *testing.T) {
	tasks := asSheet("TASK", "task_code,status_code,task_name,target_drtn_hr_cnt,start_date,end_date\n"+
		"Vorgangs-ID,Vorgangsstatus,Vorgangsname,Ursprüngliche Dauer(Std.),(*)Start,(*)Ende\n"+
		"A1,Abgeschlossen,Dig,40,04.01.2027,08.01.2027\nA2,Nicht gestartet,Wall,16,12.01.2027,13.01.2027")
	links := asSheet("TASKPRED", "pred_task_id,task_id,pred_type,lag_hr_cnt\nVorgänger,Nachfolger,Beziehungstyp,Zeitabstand(T)\nA1,A2,EA,1")
	const clean = "ID,Name,Duration,Start,Status,Predecessors\n1,Dig,5,2027-01-04,Done,\n2,Wall,2,2027-01-12,,1FS+1d\n"
	wantTwin(t, clean, trip.Read(t, "plan.xlsx", book(tasks, links)))
}

func TestALanguageSuggestsTheDateOrderWithADoubt(t *testing.T) {
	s := readText(t, "Id;Nombre;Duración;Comienzo;Predecesoras\n1;Dig;2;04/01/2027;\n2;Wall;1;06/01/2027;1\n")
	wantSameFacts(t, "ID,Name,Duration,Start,Predecessors\n1,Dig,2,2027-01-04,\n2,Wall,1,2027-01-06,1\n", s)
	wantNote(t, s.Doubts, "cell D2", "day first")
}
